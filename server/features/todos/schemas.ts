import { z } from 'zod'
import { field, filters } from '../../kit/data/index.ts'
import type { Output } from '../../kit/http/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import { API_PAGE } from '../../platform/shapes.ts'
import { line } from '../../platform/text.ts'
import { UserId } from '../accounts/index.ts'
import { ListId, TodoId } from './todo.ts'

const Title = line('Say what needs doing.', 500)
const DueDay = z.iso
  .date('Enter a day like 2027-03-12.')
  .refine((day) => day >= '1900', 'Enter a year with four digits.')
  .nullable()

export const NewTodo = z.object({
  title: Title,
  dueOn: DueDay.optional(),
  listId: z
    .string()
    .nullish()
    .refine((id) => !id || ListId.is(id), 'Choose a list.')
    .transform((id) => (ListId.is(id) ? id : undefined))
    .optional(),
})
export type NewTodo = z.infer<typeof NewTodo>

const Assignee = z
  .string()
  .nullable()
  .refine((id) => !id || UserId.is(id), 'Choose a member of this project.')
  .transform((id) => (UserId.is(id) ? id : null))

export const TodoChanges = z
  .object({ title: Title, dueOn: DueDay, assigneeId: Assignee, done: z.boolean() })
  .partial()
export type TodoChanges = z.infer<typeof TodoChanges>

export const ListDetails = z.object({ name: line('Give the list a name.', 100) })
export type ListDetails = z.infer<typeof ListDetails>

/** Without JavaScript, the URL says which to-do or list is open for editing. */
export const BoardQuery = z.object({
  edit: z.string().max(40).optional(),
  delete: z.string().max(40).optional(),
})

export const TodoQuery = filters<Prisma.TodoWhereInput, Prisma.TodoOrderByWithRelationInput>({
  fields: {
    ids: field(TodoId, (ids) => ({ id: { in: ids.map(TodoId.toUuid) } })),
    list: field(ListId, (ids) => ({ listId: { in: ids.map(ListId.toUuid) } })),
    done: field(z.boolean(), (wanted) => ({
      OR: wanted.map((isDone) => ({ completedAt: isDone ? { not: null } : null })),
    })),
  },
  ranges: { created: 'createdAt', completed: 'completedAt' },
  search: ['title'],
  orders: { oldest: { id: 'asc' }, newest: { id: 'desc' } },
  page: API_PAGE,
})
export type TodoQuery = Output<typeof TodoQuery>

export const ListQuery = filters<
  Prisma.TodoListWhereInput,
  Prisma.TodoListOrderByWithRelationInput
>({
  search: ['name'],
  orders: { oldest: { id: 'asc' } },
  page: API_PAGE,
})
export type ListQuery = Output<typeof ListQuery>
