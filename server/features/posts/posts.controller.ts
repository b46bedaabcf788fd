import { controller, provider, redirect } from '../../kit/http/index.ts'
import { page, scroll } from '../../kit/inertia/index.ts'
import { fileStorage, maxFileBytes } from '../../platform/providers.ts'
import { currentUser } from '../accounts/index.ts'
import { canEdit, joinedProject, projectPath } from '../projects/index.ts'
import { PostId, postPath } from './post.ts'
import { FeedQuery, MAX_ATTACHMENTS, NewPost, PostChanges } from './schemas.ts'
import { postService } from './service.ts'

const requestedPost = provider(
  { provide: { project: joinedProject, posts: postService }, params: { postId: PostId } },
  ({ project, posts, params }) => posts.require(project, params.postId),
)

const uploadLimits = provider({ provide: { bytes: maxFileBytes } }, ({ bytes }) => ({
  files: MAX_ATTACHMENTS,
  bytes,
}))

const withFiles = { files: MAX_ATTACHMENTS }

export const postsController = controller(
  {
    name: 'posts',
    path: '/projects/:projectId/posts',
    access: joinedProject,
    provide: { project: joinedProject, posts: postService },
  },
  (route) => ({
    index: route.get('/', { query: FeedQuery }, ({ project, posts, query }) =>
      page('posts/Index', {
        project,
        posts: scroll(() => posts.feed(project, query), { matchOn: 'id' }),
      }),
    ),

    show: route.get('/:postId', { provide: { post: requestedPost } }, ({ project, post }) =>
      page('posts/Show', { project, post }),
    ),

    new: route.get(
      '/new',
      { access: canEdit, provide: { limits: uploadLimits } },
      ({ project, limits }) => page('posts/New', { project, limits }),
    ),

    create: route.post(
      '/',
      { access: canEdit, body: NewPost, limits: withFiles, provide: { user: currentUser } },
      async ({ user, project, posts, body }) => {
        const post = await posts.create(project, user, body)
        return redirect(postPath(project, post)).flash('success', 'Post published')
      },
    ),

    edit: route.get(
      '/:postId/edit',
      { access: canEdit, provide: { post: requestedPost, limits: uploadLimits } },
      ({ project, post, limits }) => page('posts/Edit', { project, post, limits }),
    ),

    update: route.on('PATCH', 'PUT')(
      '/:postId',
      { access: canEdit, body: PostChanges, limits: withFiles, provide: { post: requestedPost } },
      async ({ project, posts, post, body }) => {
        await posts.update(project, post.id, body)
        return redirect(postPath(project, post)).flash('success', 'Post saved')
      },
    ),

    destroy: route.delete(
      '/:postId',
      { access: canEdit, params: { postId: PostId } },
      async ({ project, posts, params }) => {
        await posts.destroy(project, params.postId)
        return redirect(projectPath(project, 'posts')).flash('success', 'Post deleted')
      },
    ),

    attachment: route.get(
      '/:postId/attachments/:key',
      { params: { postId: PostId }, provide: { storage: fileStorage } },
      async ({ project, posts, storage, params }) => {
        const file = await posts.requireAttachment(project, params.postId, params.key)
        return storage.download(file, { inline: true })
      },
    ),
  }),
)
