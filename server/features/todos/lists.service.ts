import { repository } from '../../kit/data/index.ts'
import type { KeysetPage } from '../../kit/data/index.ts'
import { InvalidInput, provider } from '../../kit/http/index.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import { inProject, lockProject, membership } from '../projects/index.ts'
import type { Membership } from '../projects/index.ts'
import { TrashService } from '../trash/index.ts'
import type { TrashId } from '../trash/index.ts'
import type { ListDetails, ListQuery } from './schemas.ts'
import { listColumns, ListId, tallyOf, todoColumns, toList, toTodo } from './todo.ts'
import type { Tally, Todo, TodoList } from './todo.ts'

export interface FilledList extends TodoList {
  todos: Todo[]
  tally: Tally
}

const MAX_LISTS = 200
const FIRST_LIST_NAME = 'General'

export class ListService {
  readonly #tools: Tools
  readonly #member: Membership
  readonly #lists

  constructor(parts: Tools, member: Membership) {
    this.#tools = parts
    this.#member = member
    this.#lists = repository(parts.unit, 'todoList', {
      scope: { ...inProject(member.project), trashId: null },
      shape: { select: listColumns },
      messages: { notFound: 'That list has been deleted.' },
    })
  }

  /** Every list with its to-dos, the open ones first. */
  async board(): Promise<FilledList[]> {
    const rows = await this.#tools.unit.db.todoList.findMany({
      where: { ...inProject(this.#member.project), trashId: null },
      select: {
        ...listColumns,
        todos: {
          where: { trashId: null },
          select: todoColumns,
          orderBy: [{ completedAt: { sort: 'desc', nulls: 'first' } }, { id: 'asc' }],
        },
      },
      orderBy: { id: 'asc' },
    })
    return rows.map((row) => {
      const todos = row.todos.map(toTodo)
      return { ...toList(row), todos, tally: tallyOf(todos) }
    })
  }

  async page(query: ListQuery): Promise<KeysetPage<TodoList>> {
    const page = await this.#lists.keysetPage(query)
    return { ...page, items: page.items.map(toList) }
  }

  async require(id: ListId): Promise<TodoList> {
    return toList(await this.#lists.get(ListId.toUuid(id)))
  }

  /** The list, or else the project's first, which is made if need be. It cannot be deleted meanwhile. */
  async hold(id: ListId | undefined): Promise<TodoList> {
    await lockProject(this.#tools.unit, this.#member.project)
    if (id) return this.require(id)

    const [first] = await this.#lists.list({ orderBy: { id: 'asc' }, limit: 1 })
    return first ? toList(first) : this.create({ name: FIRST_LIST_NAME })
  }

  async create({ name }: ListDetails): Promise<TodoList> {
    if ((await this.#lists.count()) >= MAX_LISTS) {
      throw new InvalidInput({ name: `A project can have ${MAX_LISTS} lists. Delete one first.` })
    }
    this.#tools.news.tell(this.#member.project.id, 'todos')
    return toList(await this.#lists.create({ ...inProject(this.#member.project), name }))
  }

  async rename(id: ListId, { name }: ListDetails): Promise<TodoList> {
    this.#tools.news.tell(this.#member.project.id, 'todos')
    return toList(await this.#lists.update(ListId.toUuid(id), { name }))
  }

  async discard(id: ListId): Promise<TrashId> {
    const { name } = await this.hold(id)
    const listId = ListId.toUuid(id)
    return new TrashService(this.#tools, this.#member).put('list', name, async (data) => {
      await this.#tools.unit.db.todo.updateMany({ where: { listId, trashId: null }, data })
      await this.#lists.update(listId, data)
    })
  }
}

export const listService = provider(
  { name: 'lists', provide: { tools, membership } },
  (context) => new ListService(context.tools, context.membership),
)
