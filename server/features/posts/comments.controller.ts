import { controller, redirect } from '../../kit/http/index.ts'
import { CommentId, CommentText } from '../comments/index.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { postPath } from './post.ts'
import { commentService, requestedPost } from './requested.ts'

const params = { commentId: CommentId }

export const commentsController = controller(
  {
    name: 'comments',
    path: '/projects/:projectId/posts/:post/comments',
    access: canEdit,
    provide: { project: joinedProject, post: requestedPost, comments: commentService },
  },
  (route) => ({
    create: route.post('/', { body: CommentText }, async ({ project, post, comments, body }) => {
      await comments.create(body)
      return redirect(postPath(project, post))
    }),

    update: route.patch(
      '/:commentId',
      { params, body: CommentText },
      async ({ project, post, comments, params, body }) => {
        await comments.update(params.commentId, body)
        return redirect(postPath(project, post))
      },
    ),

    destroy: route.delete(
      '/:commentId',
      { params },
      async ({ project, post, comments, params }) => {
        await comments.destroy(params.commentId)
        return redirect(postPath(project, post)).flash('success', 'Comment deleted')
      },
    ),
  }),
)
