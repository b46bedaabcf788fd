import { provider } from '../../kit/http/index.ts'
import { tools } from '../../platform/providers.ts'
import { UserId } from '../accounts/index.ts'
import { CommentService } from '../comments/index.ts'
import type { Thread } from '../comments/index.ts'
import { membership } from '../projects/index.ts'
import { todoService } from './service.ts'
import { TodoId } from './todo.ts'
import type { Todo } from './todo.ts'

export const requestedTodo = provider(
  { provide: { todos: todoService }, params: { todoId: TodoId } },
  ({ todos, params }) => todos.require(params.todoId),
)

export function threadOfTodo({ id, assignees }: Todo): Thread {
  return {
    subject: { todoId: TodoId.toUuid(id) },
    topic: 'todos',
    followers: assignees.map((each) => UserId.toUuid(each.id)),
  }
}

export const todoComments = provider(
  { name: 'comments', provide: { tools, membership, todo: requestedTodo } },
  (context) => new CommentService(context.tools, context.membership, threadOfTodo(context.todo)),
)
