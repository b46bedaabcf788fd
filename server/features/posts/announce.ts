import type { Tools } from '../../platform/providers.ts'
import { ActivityService } from '../activity/index.ts'
import { Notifier } from '../inbox/index.ts'
import type { Membership } from '../projects/index.ts'
import type { PostRow } from './post.ts'

/** Tells the project of a post that was written or changed. Nobody hears of a draft. */
export async function announce(
  tools: Tools,
  member: Membership,
  { id: postId, body, publishedAt, editedAt }: PostRow,
): Promise<void> {
  if (!publishedAt) return
  if (!editedAt) await new ActivityService(tools, member).record('posted', { postId })

  await new Notifier(tools, member).notifyMentioned(body, { postId })
  tools.news.tell(member.project.id, 'posts')
}
