import type { ViewReply } from '../../kit/htmx/index.ts'
import { controller } from '../../kit/http/index.ts'
import { canEdit } from '../projects/index.ts'
import { todoScreen } from './screen.ts'
import type { TodoScreen } from './screen.ts'
import { todoService } from './service.ts'
import { TodoId } from './todo.ts'
import type { Todo } from './todo.ts'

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
    create: route.post('/', async ({ todos, screen, params }) =>
      changed(screen, await todos.complete(params.todoId)),
    ),

    destroy: route.delete('/', async ({ todos, screen, params }) =>
      changed(screen, await todos.reopen(params.todoId)),
    ),
  }),
)

function changed(screen: TodoScreen, todo: Todo): Promise<ViewReply> {
  const reply = screen.fragment('item', { todo }).orRedirect(`${screen.path}#${todo.listId}`)
  return screen.withCounts(reply, todo.listId)
}
