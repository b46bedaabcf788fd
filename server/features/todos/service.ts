import { repository } from '../../kit/data/index.ts'
import { provider } from '../../kit/http/index.ts'
import { dateOf, describeDue } from '../../platform/days.ts'
import type { Due } from '../../platform/days.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import { inProject, membership } from '../projects/index.ts'
import type { Membership } from '../projects/index.ts'
import { TrashService } from '../trash/index.ts'
import type { TrashId } from '../trash/index.ts'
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
  readonly #tools: Tools
  readonly #member: Membership
  readonly #todos

  constructor(parts: Tools, member: Membership) {
    this.#tools = parts
    this.#member = member
    this.#todos = repository(parts.unit, 'todo', {
      scope: { list: inProject(member.project), trashId: null },
      shape: { select: todoColumns },
      messages: { notFound: 'That to-do has been deleted.' },
    })
  }

  async require(id: TodoId): Promise<Todo> {
    return toTodo(await this.#todos.get(TodoId.toUuid(id)))
  }

  async outlook(today: string, limit: number): Promise<Outlook> {
    const rows = await this.#todos.list({
      where: { completedAt: null },
      orderBy: [{ dueOn: { sort: 'asc', nulls: 'last' } }, { id: 'asc' }],
      limit,
    })
    const next = rows
      .map(toTodo)
      .map((todo) => ({ ...todo, due: todo.dueOn ? describeDue(todo.dueOn, today) : null }))
    return { next, tally: await this.tally() }
  }

  /** Of the whole project, or of one of its lists. */
  async tally(listId?: ListId): Promise<Tally> {
    const { _count: count } = await this.#tools.unit.db.todo.aggregate({
      where: {
        list: inProject(this.#member.project),
        trashId: null,
        listId: listId && ListId.toUuid(listId),
      },
      _count: { _all: true, completedAt: true },
    })
    return { open: count._all - count.completedAt, done: count.completedAt }
  }

  async create({ title, dueOn, listId }: NewTodo): Promise<Todo> {
    const list = await new ListService(this.#tools, this.#member).hold(listId)
    return toTodo(
      await this.#todos.create({
        listId: ListId.toUuid(list.id),
        title,
        dueOn: dueOn && dateOf(dueOn),
      }),
    )
  }

  async update(id: TodoId, { title, dueOn }: TodoChanges): Promise<Todo> {
    return toTodo(
      await this.#todos.update(TodoId.toUuid(id), { title, dueOn: dueOn && dateOf(dueOn) }),
    )
  }

  /** Completing it again changes nothing. */
  async complete(id: TodoId): Promise<Todo> {
    const row = await this.#todos.lock(TodoId.toUuid(id))
    return toTodo(
      row.completedAt ? row : await this.#todos.update(row.id, { completedAt: new Date() }),
    )
  }

  async reopen(id: TodoId): Promise<Todo> {
    return toTodo(await this.#todos.update(TodoId.toUuid(id), { completedAt: null }))
  }

  async discard(id: TodoId): Promise<TrashId> {
    const row = await this.#todos.lock(TodoId.toUuid(id))
    return new TrashService(this.#tools, this.#member).put('todo', row.title, (data) =>
      this.#todos.update(row.id, data),
    )
  }
}

export const todoService = provider(
  { name: 'todos', provide: { tools, membership } },
  (context) => new TodoService(context.tools, context.membership),
)
