import { InvalidInput, notFound, provider } from '../../kit/http/index.ts'
import type { Database } from '../../platform/database/database.ts'
import { database } from '../../platform/providers.ts'
import { inProject } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'
import type { ListDetails } from './schemas.ts'
import { listColumns, ListId, tallyOf, todoColumns, toList, toTodo } from './todo.ts'
import type { Tally, Todo, TodoList } from './todo.ts'

export interface FilledList extends TodoList {
  todos: Todo[]
  tally: Tally
}

const MAX_LISTS = 200
const FIRST_LIST_NAME = 'General'

export class ListService {
  readonly #db: Database

  constructor(db: Database) {
    this.#db = db
  }

  /** Every list with its to-dos, the open ones first. */
  async board(project: Project): Promise<FilledList[]> {
    const rows = await this.#db.todoList.findMany({
      where: inProject(project),
      select: {
        ...listColumns,
        todos: {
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

  async require(project: Project, id: ListId): Promise<TodoList> {
    const row = await this.#db.todoList.findUnique({
      where: theList(project, id),
      select: listColumns,
    })
    if (!row) throw notFound('That list has been deleted.')
    return toList(row)
  }

  /** The project's first list, which is made if there is none. */
  first(project: Project): Promise<TodoList> {
    const where = inProject(project)
    return this.#db.$transaction(async (tx) => {
      // Without the lock, two first to-dos at once would each make a list.
      await tx.$executeRaw`SELECT FROM projects WHERE id = ${where.projectId}::uuid FOR NO KEY UPDATE`
      const found = await tx.todoList.findFirst({
        where,
        select: listColumns,
        orderBy: { id: 'asc' },
      })
      const data = { ...where, name: FIRST_LIST_NAME }
      return toList(found ?? (await tx.todoList.create({ data, select: listColumns })))
    })
  }

  async create(project: Project, { name }: ListDetails): Promise<TodoList> {
    if ((await this.#db.todoList.count({ where: inProject(project) })) >= MAX_LISTS) {
      throw new InvalidInput({ name: `A project can have ${MAX_LISTS} lists. Delete one first.` })
    }
    const data = { ...inProject(project), name }
    return toList(await this.#db.todoList.create({ data, select: listColumns }))
  }

  async rename(project: Project, list: TodoList, { name }: ListDetails): Promise<TodoList> {
    await this.#db.todoList.updateMany({ where: theList(project, list.id), data: { name } })
    return { ...list, name }
  }

  async destroy(project: Project, list: TodoList): Promise<void> {
    await this.#db.todoList.deleteMany({ where: theList(project, list.id) })
  }
}

export const listService = provider(
  { name: 'lists', provide: { db: database } },
  ({ db }) => new ListService(db),
)

function theList(project: Project, id: ListId): { id: string; projectId: string } {
  return { id: ListId.toUuid(id), ...inProject(project) }
}
