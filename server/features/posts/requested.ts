import { z } from 'zod'
import { provider } from '../../kit/http/index.ts'
import { tools } from '../../platform/providers.ts'
import { UserId } from '../accounts/index.ts'
import { CommentService } from '../comments/index.ts'
import type { Thread } from '../comments/index.ts'
import { membership } from '../projects/index.ts'
import { PostId } from './post.ts'
import type { Post } from './post.ts'
import { postService } from './service.ts'

/** The post in the path, named by its id or by any slug that it has had. */
export const requestedPost = provider(
  {
    provide: { posts: postService },
    params: { post: z.string().max(300).describe('An id or a slug.') },
  },
  ({ posts, params }) => posts.require(params.post),
)

export function threadOfPost({ id, author, publishedAt }: Post): Thread {
  return {
    subject: { postId: PostId.toUuid(id) },
    topic: 'posts',
    followers: [UserId.toUuid(author.id)],
    refusal: publishedAt ? undefined : 'A draft takes no comments.',
  }
}

export const commentService = provider(
  { name: 'comments', provide: { tools, membership, post: requestedPost } },
  (context) => new CommentService(context.tools, context.membership, threadOfPost(context.post)),
)
