import { z } from 'zod'
import { provider } from '../../kit/http/index.ts'
import { tools } from '../../platform/providers.ts'
import { membership } from '../projects/index.ts'
import { CommentService } from './comments.service.ts'
import { postService } from './service.ts'

/** The post in the path, named by its id or by any slug that it has had. */
export const requestedPost = provider(
  {
    provide: { posts: postService },
    params: { post: z.string().max(300).describe('An id or a slug.') },
  },
  ({ posts, params }) => posts.require(params.post),
)

export const commentService = provider(
  { name: 'comments', provide: { tools, membership, post: requestedPost } },
  (context) => new CommentService(context.tools, context.membership, context.post),
)
