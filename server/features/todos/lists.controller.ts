import { controller, provider } from '../../kit/http/index.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { listService } from './lists.service.ts'
import { ListDetails } from './schemas.ts'
import { todoScreen } from './screen.ts'
import { ListId } from './todo.ts'

const requestedList = provider(
  { provide: { project: joinedProject, lists: listService }, params: { listId: ListId } },
  ({ project, lists, params }) => lists.require(project, params.listId),
)
const provide = { list: requestedList }

export const listsController = controller(
  {
    name: 'lists',
    path: '/projects/:projectId/lists',
    access: canEdit,
    provide: { project: joinedProject, lists: listService, screen: todoScreen },
  },
  (route) => ({
    create: route.post(
      '/',
      {
        body: ListDetails,
        bag: 'newList',
        onInvalid: ({ screen }) => screen.fragment('add-list').retarget('this').reswap('outerHTML'),
      },
      async ({ project, lists, screen, body }) => {
        const list = await lists.create(project, body)
        return (await screen.board({ addingTo: list.id })).orRedirect(`${screen.path}#${list.id}`)
      },
    ),

    show: route.get('/:listId', { provide }, ({ screen, list }) =>
      screen.fragment('list-title', { list, focus: true }),
    ),

    edit: route.get('/:listId/edit', { provide }, ({ screen, list }) =>
      screen.fragment('edit-list', { list }).orRedirect(`${screen.path}?edit=${list.id}`),
    ),

    update: route.patch(
      '/:listId',
      {
        provide,
        body: ListDetails,
        bag: 'list',
        onInvalid: ({ screen, list }) =>
          screen.fragment('edit-list', { list }).orRedirect(`${screen.path}?edit=${list.id}`),
      },
      async ({ project, lists, screen, list, body }) =>
        screen.fragment('list-title', {
          list: await lists.rename(project, list, body),
          focus: true,
        }),
    ),

    confirmDestroy: route.get('/:listId/delete', { provide }, ({ screen, list }) =>
      screen.fragment('delete-list', { list }).orRedirect(`${screen.path}?delete=${list.id}`),
    ),

    destroy: route.delete('/:listId', { provide }, async ({ project, lists, screen, list }) => {
      await lists.destroy(project, list)
      return (await screen.board()).orRedirect(screen.path).flash('success', 'List deleted')
    }),
  }),
)
