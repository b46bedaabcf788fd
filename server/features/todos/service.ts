import { notFound, provider } from '../../kit/http/index.ts'
import type { Database, Prisma } from '../../platform/database/database.ts'
import { dateOf, describeDue } from '../../platform/days.ts'
import type { Due } from '../../platform/days.ts'
import { database } from '../../platform/providers.ts'
import { inProject } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'
import { ListService } from './lists.service.ts'
import type { NewTodo, TodoChanges } from './schemas.ts'
import { ListId, todoColumns, TodoId, toTodo } from './todo.ts'
import type { Tally, Todo } from './todo.ts'

/** How far a project is, and the open to-dos that are due soonest. */
export interface Outlook {
  tally: Tally
  next: (Todo & { due: Due | null })[]
}

export class TodoService {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  async require(project: Project, id: TodoId): Promise<Todo> {
    const row = await this.#db.todo.findFirst({ where: theTodo(project, id), select: todoColumns })
    if (!row) throw notFound('That to-do has been deleted.')
    return toTodo(row)
  }

  async outlook(project: Project, today: string, limit: number): Promise<Outlook> {
    const rows = await this.#db.todo.findMany({
      where: { list: inProject(project), completedAt: null },
      select: todoColumns,
      orderBy: [{ dueOn: { sort: 'asc', nulls: 'last' } }, { id: 'asc' }],
      take: limit,
    })
    const next = rows
      .map(toTodo)
      .map((todo) => ({ ...todo, due: todo.dueOn ? describeDue(todo.dueOn, today) : null }))
    return { next, tally: await this.tally(project) }
  }

  /** Of the whole project, or of one of its lists. */
  async tally(project: Project, listId?: ListId): Promise<Tally> {
    const { _count: count } = await this.#db.todo.aggregate({
      where: { list: inProject(project), listId: listId && ListId.toUuid(listId) },
      _count: { _all: true, completedAt: true },
    })
    return { open: count._all - count.completedAt, done: count.completedAt }
  }

  async create(project: Project, { title, dueOn, listId }: NewTodo): Promise<Todo> {
    const lists = new ListService(this.#db)
    const list = await (listId ? lists.require(project, listId) : lists.first(project))
    const data = { listId: ListId.toUuid(list.id), title, dueOn: dueOn && dateOf(dueOn) }
    return toTodo(await this.#db.todo.create({ data, select: todoColumns }))
  }

  async update(project: Project, id: TodoId, { title, dueOn }: TodoChanges): Promise<Todo> {
    const data = { title, dueOn: dueOn && dateOf(dueOn) }
    await this.#db.todo.updateMany({ where: theTodo(project, id), data })
    return this.require(project, id)
  }

  /** Completing it again changes nothing. */
  async complete(project: Project, id: TodoId): Promise<Todo> {
    const where = { ...theTodo(project, id), completedAt: null }
    await this.#db.todo.updateMany({ where, data: { completedAt: new Date() } })
    return this.require(project, id)
  }

  async reopen(project: Project, id: TodoId): Promise<Todo> {
    await this.#db.todo.updateMany({ where: theTodo(project, id), data: { completedAt: null } })
    return this.require(project, id)
  }

  async destroy(project: Project, id: TodoId): Promise<void> {
    await this.#db.todo.deleteMany({ where: theTodo(project, id) })
  }
}

export const todoService = provider(
  { name: 'todos', provide: { db: database } },
  ({ db }) => new TodoService(db),
)

function theTodo(project: Project, id: TodoId): Prisma.TodoWhereInput {
  return { id: TodoId.toUuid(id), list: inProject(project) }
}
