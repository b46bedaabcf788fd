import { fragment, template } from '../../kit/htmx/index.ts'
import type { ViewReply } from '../../kit/htmx/index.ts'
import { provider } from '../../kit/http/index.ts'
import { currentDay } from '../accounts/index.ts'
import { joinedProject, memberService, projectPath } from '../projects/index.ts'
import type { MemberService, Project } from '../projects/index.ts'
import { listService } from './lists.service.ts'
import type { ListService } from './lists.service.ts'
import { todoService } from './service.ts'
import type { TodoService } from './service.ts'
import { tallyOf } from './todo.ts'
import type { ListId, Todo } from './todo.ts'

interface Parts {
  project: Project
  today: string
  todos: TodoService
  lists: ListService
  members: MemberService
}

/** The to-dos page and its fragments. Without htmx, each fragment leads back to the page. */
export class TodoScreen {
  readonly path: string
  readonly #parts: Parts

  constructor(parts: Parts) {
    this.path = projectPath(parts.project, 'todos')
    this.#parts = parts
  }

  /** The whole page, or for htmx its `board` block. */
  async board(
    data: { editing?: string; deleting?: string; addingTo?: ListId } = {},
  ): Promise<ViewReply> {
    const { project, today } = this.#parts
    const lists = await this.#parts.lists.board()
    const tally = tallyOf(lists.flatMap(({ todos }) => todos))
    const members = data.editing ? await this.#parts.members.list() : []
    return template('todos/index#board', { project, today, lists, tally, members, ...data })
  }

  async editor(todo: Todo): Promise<ViewReply> {
    const members = await this.#parts.members.list()
    return this.fragment('edit-todo', { todo, members }).orRedirect(`${this.path}?edit=${todo.id}`)
  }

  fragment(name: string | undefined, data: object = {}): ViewReply {
    const { project, today } = this.#parts
    return fragment(name && `todos/${name}`, { project, today, ...data }).orRedirect(this.path)
  }

  /** Adds the counts that a change to a list affects, out of band. */
  async withCounts(reply: ViewReply, listId: ListId): Promise<ViewReply> {
    const { todos } = this.#parts
    const ofList = await todos.tally(listId)
    const ofProject = await todos.tally()
    return reply
      .oob(`#${listId}-count`, 'todos/list-count', { tally: ofList }, 'innerHTML')
      .oob('#todo-summary', 'todos/summary', { tally: ofProject }, 'innerHTML')
  }
}

export const todoScreen = provider(
  {
    provide: {
      project: joinedProject,
      today: currentDay,
      todos: todoService,
      lists: listService,
      members: memberService,
    },
  },
  (parts) => new TodoScreen(parts),
)
