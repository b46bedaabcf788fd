import { repository } from '../../kit/data/index.ts'
import type { KeysetPage } from '../../kit/data/index.ts'
import { InvalidInput, provider } from '../../kit/http/index.ts'
import { dateOf, describeDue } from '../../platform/days.ts'
import type { Due } from '../../platform/days.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import { UserId } from '../accounts/index.ts'
import { ActivityService } from '../activity/index.ts'
import { Notifier } from '../inbox/index.ts'
import { inProject, membership } from '../projects/index.ts'
import type { Membership } from '../projects/index.ts'
import { TrashService } from '../trash/index.ts'
import type { TrashId } from '../trash/index.ts'
import { ListService } from './lists.service.ts'
import type { NewTodo, TodoChanges, TodoQuery } from './schemas.ts'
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
  readonly #activity: ActivityService
  readonly #todos

  constructor(parts: Tools, member: Membership) {
    this.#tools = parts
    this.#member = member
    this.#activity = new ActivityService(parts, member)
    this.#todos = repository(parts.unit, 'todo', {
      scope: { list: inProject(member.project), trashId: null },
      shape: { select: todoColumns },
      messages: { notFound: 'That to-do has been deleted.' },
    })
  }

  async require(id: TodoId): Promise<Todo> {
    return toTodo(await this.#todos.get(TodoId.toUuid(id)))
  }

  async page(query: TodoQuery): Promise<KeysetPage<Todo>> {
    const page = await this.#todos.keysetPage(query)
    return { ...page, items: page.items.map(toTodo) }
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
    const row = await this.#todos.create({
      listId: ListId.toUuid(list.id),
      title,
      dueOn: dueOn && dateOf(dueOn),
    })
    await this.#activity.record('added', { todoId: row.id })
    return this.#changed(row)
  }

  async update(id: TodoId, { title, dueOn, assigneeId, done }: TodoChanges): Promise<Todo> {
    const uuid = TodoId.toUuid(id)
    if (done !== undefined) await (done ? this.complete(id) : this.reopen(id))
    if (assigneeId !== undefined) await this.#assign(uuid, assigneeId)
    return this.#changed(await this.#todos.update(uuid, { title, dueOn: dueOn && dateOf(dueOn) }))
  }

  /** Completing it again changes nothing. */
  async complete(id: TodoId): Promise<Todo> {
    const row = await this.#todos.lock(TodoId.toUuid(id))
    if (row.completedAt) return toTodo(row)

    await this.#activity.record('completed', { todoId: row.id })
    return this.#changed(await this.#todos.update(row.id, { completedAt: new Date() }))
  }

  async reopen(id: TodoId): Promise<Todo> {
    const row = await this.#todos.update(TodoId.toUuid(id), { completedAt: null })
    await this.#activity.retract('completed', { todoId: row.id })
    return this.#changed(row)
  }

  async discard(id: TodoId): Promise<TrashId> {
    const row = await this.#todos.lock(TodoId.toUuid(id))
    return new TrashService(this.#tools, this.#member).put('todo', row.title, (data) =>
      this.#todos.update(row.id, data),
    )
  }

  async #assign(todoId: string, assignee: UserId | null): Promise<void> {
    const assigneeId = assignee && UserId.toUuid(assignee)
    const before = await this.#todos.lock(todoId)
    if ((before.assignee?.id ?? null) === assigneeId) return

    const where = assigneeId && { ...inProject(this.#member.project), userId: assigneeId }
    if (where && (await this.#tools.unit.db.membership.count({ where })) === 0) {
      throw new InvalidInput({ assigneeId: 'Choose a member of this project.' })
    }
    await this.#todos.update(todoId, { assigneeId })
    const notifier = new Notifier(this.#tools, this.#member)
    await notifier.withdraw({ todoId })
    if (assigneeId) await notifier.notify('assignment', [assigneeId], { todoId })
  }

  #changed(row: Parameters<typeof toTodo>[0]): Todo {
    this.#tools.news.tell(this.#member.project.id, 'todos')
    return toTodo(row)
  }
}

export const todoService = provider(
  { name: 'todos', provide: { tools, membership } },
  (context) => new TodoService(context.tools, context.membership),
)
