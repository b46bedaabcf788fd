import { anyone, controller, redirect } from '../../kit/http/index.ts'
import { page } from '../../kit/inertia/index.ts'
import { rateLimit } from '../../kit/middleware/index.ts'
import { fileStorage } from '../../platform/providers.ts'
import { currentUser } from '../accounts/index.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { filePath, kindOf } from './file.ts'
import { requestedFile } from './requested.ts'
import { NewShare, ShareLink } from './schemas.ts'
import { ShareId, shareService } from './shares.service.ts'

const params = { shareId: ShareId }

export const sharesController = controller(
  {
    name: 'shares',
    path: '/projects/:projectId/files/:fileId/shares',
    access: canEdit,
    provide: {
      user: currentUser,
      project: joinedProject,
      file: requestedFile,
      shares: shareService,
    },
  },
  (route) => ({
    create: route.post('/', { body: NewShare }, async ({ user, project, file, shares, body }) => {
      await shares.create(file, { project, user }, body.days)
      return redirect(filePath(project, file)).flash('success', 'Link created')
    }),

    destroy: route.delete('/:shareId', { params }, async ({ project, file, shares, params }) => {
      await shares.revoke(file, params.shareId)
      return redirect(filePath(project, file)).flash('success', 'Link revoked')
    }),
  }),
)

/** What the person who was sent a link sees. The token is in the query, which logs hide. */
export const sharedController = controller(
  {
    name: 'shared',
    path: '/shared/:shareId',
    params,
    access: anyone,
    middleware: [rateLimit({ name: 'shared', limit: 600, seconds: 60 })],
    provide: { shares: shareService, storage: fileStorage },
  },
  (route) => ({
    show: route.get('/', { query: ShareLink }, async ({ shares, params, query }) => {
      const { content, expiresAt } = await shares.open(params.shareId, query.token)
      return page('files/Shared', {
        file: { name: content.name, size: content.size, kind: kindOf(content) },
        link: { ...params, token: query.token },
        expiresAt,
      })
    }),

    content: route.get(
      '/content',
      { query: ShareLink },
      async ({ shares, storage, params, query }) => {
        const { content } = await shares.open(params.shareId, query.token)
        return storage.download(content, { inline: !query.download })
      },
    ),
  }),
)
