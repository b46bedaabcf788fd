import { controller } from '../../kit/http/index.ts'
import { canEdit } from '../projects/index.ts'
import { todoScreen } from './screen.ts'
import { todoService } from './service.ts'
import { TodoId } from './todo.ts'

/** Being done is a resource and not a toggle, so a repeated request cannot undo the first. */
export const completionsController = controller(
  {
    name: 'completions',
    path: '/projects/:projectId/todos/:todoId/completion',
    params: { todoId: TodoId },
    access: canEdit,
    provide: { todos: todoService, screen: todoScreen },
  },
  (route) => ({
    create: route.post('/', async ({ todos, screen, params }) => {
      const { repeat } = await todos.require(params.todoId)
      return screen.ticked(await todos.completion.complete(params.todoId), repeat !== null)
    }),

    destroy: route.delete('/', async ({ todos, screen, params }) => {
      const todo = await todos.completion.reopen(params.todoId)
      return screen.ticked(todo, todo.repeat !== null)
    }),
  }),
)
