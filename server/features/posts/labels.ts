import { repository } from '../../kit/data/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { PostId } from './post.ts'

// What a post is found by: its slugs and its tags.

/** `/posts/new` and the like are routes. */
const RESERVED = ['new', 'preview']

interface Owner {
  projectId: string
  postId: string
}

/**
 * A post that is given an earlier title again gets its earlier slug back. A draft goes by its id,
 * or the number on somebody else's slug would give its title away.
 */
export async function slugFor(
  unit: Work,
  { projectId, postId }: Owner,
  { title, isDraft }: { title: string; isDraft: boolean },
): Promise<string> {
  if (isDraft) return PostId.fromUuid(postId)
  const slugs = repository(unit, 'postSlug', { key: ['projectId', 'slug'], scope: { projectId } })
  return slugs.freeSlug(title, {
    fallback: PostId.fromUuid(postId),
    reserved: RESERVED,
    own: { postId },
  })
}

export async function rememberSlug(unit: Work, owner: Owner, slug: string): Promise<void> {
  await unit.db.postSlug.createMany({ data: { ...owner, slug }, skipDuplicates: true })
}

export async function setTags(
  unit: Work,
  { projectId, postId }: Owner,
  names: readonly string[],
): Promise<void> {
  const tags = repository(unit, 'tag')
  const tagIds: string[] = []
  // In one order for everybody, or two posts with the same new tags could wait for each other.
  for (const name of names.toSorted())
    tagIds.push((await tags.getOrCreate({ projectId, name })).row.id)

  await unit.db.postTag.deleteMany({ where: { postId, tagId: { notIn: tagIds } } })
  await unit.db.postTag.createMany({
    data: tagIds.map((tagId) => ({ postId, tagId })),
    skipDuplicates: true,
  })
}
