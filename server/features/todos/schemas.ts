import { z } from 'zod'
import { line } from '../../platform/text.ts'
import { UserId } from '../accounts/index.ts'
import { ListId } from './todo.ts'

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

export const TodoChanges = z.object({ title: Title, dueOn: DueDay, assigneeId: Assignee }).partial()
export type TodoChanges = z.infer<typeof TodoChanges>

export const ListDetails = z.object({ name: line('Give the list a name.', 100) })
export type ListDetails = z.infer<typeof ListDetails>

/** Without JavaScript, the URL says which to-do or list is open for editing. */
export const BoardQuery = z.object({
  edit: z.string().max(40).optional(),
  delete: z.string().max(40).optional(),
})
