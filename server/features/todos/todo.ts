import { idKind } from '../../kit/data/index.ts'
import type { Id } from '../../kit/data/index.ts'
import type { Prisma } from '../../platform/database/database.ts'
import { dayOf } from '../../platform/days.ts'
import { personColumns, toPerson } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'

export const TodoId = idKind('todo')
export type TodoId = Id<'todo'>

export const ListId = idKind('list')
export type ListId = Id<'list'>

export interface Todo {
  id: TodoId
  listId: ListId
  title: string
  /** A calendar day, `YYYY-MM-DD`. */
  dueOn: string | null
  done: boolean
  assignee: Person | null
}

export interface TodoList {
  id: ListId
  name: string
}

export interface Tally {
  open: number
  done: number
}

export const todoColumns = {
  id: true,
  listId: true,
  title: true,
  dueOn: true,
  completedAt: true,
  assignee: { select: personColumns },
} as const
export const listColumns = { id: true, name: true } as const

export function toTodo(row: Prisma.TodoGetPayload<{ select: typeof todoColumns }>): Todo {
  return {
    id: TodoId.fromUuid(row.id),
    listId: ListId.fromUuid(row.listId),
    title: row.title,
    dueOn: row.dueOn && dayOf(row.dueOn),
    done: row.completedAt !== null,
    assignee: row.assignee && toPerson(row.assignee),
  }
}

export function toList({ id, name }: { id: string; name: string }): TodoList {
  return { id: ListId.fromUuid(id), name }
}

export function tallyOf(todos: readonly Todo[]): Tally {
  const done = todos.filter((todo) => todo.done).length
  return { open: todos.length - done, done }
}
