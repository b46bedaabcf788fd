import { z } from 'zod'
import { controller } from '../../kit/http/index.ts'
import { idOf, pageOf } from '../../platform/shapes.ts'
import { PersonResource } from '../accounts/index.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { NewTodo, TodoChanges, TodoQuery } from './schemas.ts'
import { todoService } from './service.ts'
import { ListId, TodoId } from './todo.ts'

const Todo = z
  .object({
    id: idOf(TodoId),
    listId: idOf(ListId),
    title: z.string(),
    dueOn: z.iso.date().nullable(),
    done: z.boolean(),
    assignee: PersonResource.nullable(),
  })
  .meta({ title: 'Todo' })

const params = { todoId: TodoId }

export const todosApi = controller(
  {
    name: 'todos',
    path: '/projects/:projectId/todos',
    access: canEdit,
    dto: Todo,
    docs: { tags: ['To-dos'] },
    provide: { todos: todoService },
  },
  (route) => ({
    index: route.get(
      '/',
      {
        access: joinedProject,
        query: TodoQuery,
        dto: pageOf(Todo),
        docs: { summary: 'List to-dos' },
      },
      ({ todos, query }) => todos.page(query),
    ),

    create: route.post(
      '/',
      { body: NewTodo, status: 201, docs: { summary: 'Add a to-do' } },
      ({ todos, body }) => todos.create(body),
    ),

    show: route.get(
      '/:todoId',
      { access: joinedProject, params, docs: { summary: 'Read a to-do' } },
      ({ todos, params }) => todos.require(params.todoId),
    ),

    update: route.patch(
      '/:todoId',
      { params, body: TodoChanges, docs: { summary: 'Change or complete a to-do' } },
      ({ todos, params, body }) => todos.update(params.todoId, body),
    ),

    destroy: route.delete(
      '/:todoId',
      { params, status: 204, docs: { summary: 'Move a to-do to the trash' } },
      async ({ todos, params }) => {
        await todos.discard(params.todoId)
      },
    ),
  }),
)
