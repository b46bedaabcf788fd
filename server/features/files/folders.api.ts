import { z } from 'zod'
import { controller } from '../../kit/http/index.ts'
import { idOf, pageOf } from '../../platform/shapes.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { FolderId } from './file.ts'
import { folderService } from './folders.service.ts'
import { Changes, FoldersQuery, NewFolder } from './schemas.ts'

const Folder = z
  .object({ id: idOf(FolderId), parentId: idOf(FolderId).nullable(), name: z.string() })
  .meta({ title: 'Folder' })

const params = { folderId: FolderId }

export const foldersApi = controller(
  {
    name: 'folders',
    path: '/projects/:projectId/folders',
    access: canEdit,
    dto: Folder,
    docs: { tags: ['Folders'] },
    provide: { folders: folderService },
  },
  (route) => ({
    index: route.get(
      '/',
      {
        access: joinedProject,
        query: FoldersQuery,
        dto: pageOf(Folder),
        docs: { summary: 'List folders' },
      },
      ({ folders, query }) => folders.page(query),
    ),

    create: route.post(
      '/',
      { body: NewFolder, status: 201, docs: { summary: 'Create a folder' } },
      async ({ folders, body }) => {
        const id = await folders.create(body)
        return (await folders.tree()).require(id)
      },
    ),

    update: route.patch(
      '/:folderId',
      { params, body: Changes, docs: { summary: 'Rename or move a folder' } },
      async ({ folders, params, body }) => {
        await folders.update(params.folderId, body)
        return (await folders.tree()).require(params.folderId)
      },
    ),

    destroy: route.delete(
      '/:folderId',
      { params, status: 204, docs: { summary: 'Move a folder to the trash' } },
      async ({ folders, params }) => {
        await folders.discard(params.folderId)
      },
    ),
  }),
)
