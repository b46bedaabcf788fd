import { addDays, dateOf, dayOf } from '../../platform/days.ts'
import type { Tools } from '../../platform/providers.ts'
import { ActivityService } from '../activity/index.ts'
import { Notifier } from '../inbox/index.ts'
import type { Membership } from '../projects/index.ts'
import { TrashService } from '../trash/index.ts'
import { justAfter } from './positions.ts'
import { TodoRecords } from './records.ts'
import { nextInSeries } from './repeats.ts'
import { TodoId } from './todo.ts'
import type { Todo, TodoRow } from './todo.ts'
import { descendantsOf, trashTodos } from './tree.ts'

/** Completing and reopening. Doing either twice is the same as doing it once. */
export class CompletionService {
  readonly #tools: Tools
  readonly #member: Membership
  readonly #today: string
  readonly #records: TodoRecords
  readonly #activity: ActivityService

  constructor(tools: Tools, member: Membership, today: string) {
    this.#tools = tools
    this.#member = member
    this.#today = today
    this.#records = new TodoRecords(tools, member)
    this.#activity = new ActivityService(tools, member)
  }

  /** One that repeats hands its series on to a new to-do. */
  async complete(id: TodoId): Promise<Todo> {
    const row = await this.#records.hold(id)
    if (row.completedAt) return this.#records.present(row)

    if (row.repeat && row.dueOn) await this.#addNext(row, row.repeat, row.dueOn)
    await this.#activity.record('completed', { todoId: row.id })
    await new Notifier(this.#tools, this.#member).withdraw({ todoId: row.id, kind: 'reminder' })
    return this.#records.present(
      await this.#records.update(row, {
        completedAt: new Date(),
        repeat: null,
        version: nextVersion(row, row.repeat),
      }),
    )
  }

  /** A tick that was a slip takes the series back, unless somebody has worked on the next to-do. */
  async reopen(id: TodoId): Promise<Todo> {
    const { unit } = this.#tools
    const row = await this.#records.hold(id)
    const untouched = { trashId: null, completedAt: null, commentCount: 0, doneCount: 0 }
    const successor =
      row.completedAt &&
      (await unit.db.todo.findFirst({ where: { previousId: row.id, ...untouched } }))
    const below = successor ? (await descendantsOf(unit, successor.id)).map((each) => each.id) : []
    const next = (await this.#hasWorkIn(below)) ? null : successor

    if (next) {
      await this.#records.update(next, { previousId: null, repeat: null })
      await new TrashService(this.#tools, this.#member).put('todo', next.title, ({ trashId }) =>
        trashTodos(unit, [next.id, ...below], trashId),
      )
    }
    await this.#activity.retract('completed', { todoId: row.id })
    return this.#records.present(
      await this.#records.update(row, {
        completedAt: null,
        repeat: next?.repeat,
        version: nextVersion(row, next?.repeat),
      }),
    )
  }

  /** A subtask that was only copied has no activity, and is at its first version. */
  async #hasWorkIn(subtasks: string[]): Promise<boolean> {
    const rows = await this.#tools.unit.db.$queryRaw<unknown[]>`
      SELECT 1 FROM todos WHERE id = ANY(${subtasks}::uuid[])
        AND (version > 1 OR comment_count > 0 OR EXISTS (SELECT FROM activities WHERE todo_id = todos.id)) LIMIT 1`
    return rows.length > 0
  }

  /** Days that were missed are passed over. */
  async #addNext(row: TodoRow, repeat: string, dueOn: Date): Promise<void> {
    const { listId, parentId, title, notes, tags, assigneeIds } = row
    const repeatFrom = row.repeatFrom ?? dueOn
    const dayAfter = addDays(dayOf(dueOn), 1)
    const next = await this.#records.create({
      listId,
      parentId,
      title,
      notes,
      tags,
      assigneeIds,
      repeat,
      repeatFrom,
      dueOn: dateOf(
        nextInSeries(repeat, dayOf(repeatFrom), dayAfter > this.#today ? dayAfter : this.#today),
      ),
      previousId: row.id,
      position: await justAfter(this.#tools.unit, { listId, parentId }, row.position),
    })
    await this.#copySubtasks(new Map([[row.id, next.id]]))
  }

  /** @param copies the new id of each to-do whose subtasks are still to be copied */
  async #copySubtasks(copies: Map<string, string>): Promise<void> {
    const { todo } = this.#tools.unit.db
    const originals = await todo.findMany({
      where: { parentId: { in: [...copies.keys()] }, trashId: null },
      select: {
        id: true,
        parentId: true,
        projectId: true,
        listId: true,
        title: true,
        notes: true,
        tags: true,
        assigneeIds: true,
        position: true,
      },
    })
    if (originals.length === 0) return

    const next = new Map(originals.map(({ id }) => [id, TodoId.toUuid(TodoId.create())]))
    await todo.createMany({
      data: originals.map((each) => ({
        ...each,
        id: next.get(each.id),
        parentId: copies.get(each.parentId ?? ''),
      })),
    })
    await this.#copySubtasks(next)
  }
}

/** A form that is open holds the repeat, so it is out of date once that has moved. */
function nextVersion({ version }: TodoRow, movedRepeat: string | null | undefined): number {
  return movedRepeat ? version + 1 : version
}
