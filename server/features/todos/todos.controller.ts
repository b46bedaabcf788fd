import { controller, provider } from '../../kit/http/index.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { BoardQuery, NewTodo, TodoChanges } from './schemas.ts'
import { todoScreen } from './screen.ts'
import { todoService } from './service.ts'
import { TodoId } from './todo.ts'

const requestedTodo = provider(
  { provide: { project: joinedProject, todos: todoService }, params: { todoId: TodoId } },
  ({ project, todos, params }) => todos.require(project, params.todoId),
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
      async ({ project, todos, screen, body }) => {
        const todo = await todos.create(project, body)
        const reply = body.listId
          ? await screen.withCounts(screen.fragment('item', { todo }), todo.listId)
          : await screen.board({ addingTo: todo.listId })
        return reply.orRedirect(`${screen.path}#${todo.id}`)
      },
    ),

    edit: route.get('/:todoId/edit', { provide }, ({ screen, todo }) =>
      screen.fragment('edit-todo', { todo }).orRedirect(`${screen.path}?edit=${todo.id}`),
    ),

    update: route.patch(
      '/:todoId',
      {
        provide,
        body: TodoChanges,
        bag: 'todo',
        onInvalid: ({ screen, todo }) =>
          screen.fragment('edit-todo', { todo }).orRedirect(`${screen.path}?edit=${todo.id}`),
      },
      async ({ project, todos, screen, todo, body }) =>
        screen
          .fragment('item', { todo: await todos.update(project, todo.id, body), focus: true })
          .orRedirect(`${screen.path}#${todo.id}`),
    ),

    destroy: route.delete('/:todoId', { provide }, async ({ project, todos, screen, todo }) => {
      await todos.destroy(project, todo.id)
      const reply = screen
        .fragment(undefined)
        .remove(`#${todo.id}`)
        .flash('success', 'To-do deleted')
      return screen.withCounts(reply, todo.listId)
    }),
  }),
)
