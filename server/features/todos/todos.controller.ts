import { controller, provider } from '../../kit/http/index.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { undoable } from '../trash/index.ts'
import { BoardQuery, NewTodo, TodoChanges } from './schemas.ts'
import { todoScreen } from './screen.ts'
import { todoService } from './service.ts'
import { TodoId } from './todo.ts'

const requestedTodo = provider(
  { provide: { todos: todoService }, params: { todoId: TodoId } },
  ({ todos, params }) => todos.require(params.todoId),
)
const provide = { todo: requestedTodo }

export const todosController = controller(
  {
    name: 'todos',
    path: '/projects/:projectId/todos',
    access: canEdit,
    provide: { project: joinedProject, todos: todoService, screen: todoScreen },
  },
  (route) => ({
    index: route.get('/', { access: joinedProject, query: BoardQuery }, ({ screen, query }) =>
      screen.board({ editing: query.edit, deleting: query.delete }),
    ),

    show: route.get('/:todoId', { access: joinedProject, provide }, ({ screen, todo }) =>
      screen.fragment('item', { todo, focus: true }).orRedirect(`${screen.path}#${todo.id}`),
    ),

    create: route.post(
      '/',
      {
        body: NewTodo,
        bag: 'newTodo',
        onInvalid: ({ screen }) => screen.fragment('add-todo').retarget('this').reswap('outerHTML'),
      },
      async ({ todos, screen, body }) => {
        const todo = await todos.create(body)
        const reply = body.listId
          ? await screen.withCounts(screen.fragment('item', { todo }), todo.listId)
          : await screen.board({ addingTo: todo.listId })
        return reply.orRedirect(`${screen.path}#${todo.id}`)
      },
    ),

    edit: route.get('/:todoId/edit', { provide }, ({ screen, todo }) => screen.editor(todo)),

    update: route.patch(
      '/:todoId',
      {
        provide,
        body: TodoChanges,
        bag: 'todo',
        onInvalid: ({ screen, todo }) => screen.editor(todo),
      },
      async ({ todos, screen, todo, body }) =>
        screen
          .fragment('item', { todo: await todos.update(todo.id, body), focus: true })
          .orRedirect(`${screen.path}#${todo.id}`),
    ),

    destroy: route.delete('/:todoId', { provide }, async ({ project, todos, screen, todo }) => {
      const trashId = await todos.discard(todo.id)
      const reply = screen
        .fragment(undefined)
        .remove(`#${todo.id}`)
        .flash('success', undoable('To-do deleted', project, trashId))
      return screen.withCounts(reply, todo.listId)
    }),
  }),
)
