import { z } from 'zod'
import { dayFormatter } from '../../../platform/days.ts'
import { addNote, blankDraft, MAX_ROWS, quotedComment, tooManyRows, Unreadable } from './types.ts'
import type { Draft } from './types.ts'
import type { Warnings } from './warnings.ts'

const Text = z
  .string()
  .nullish()
  .transform((text) => text ?? '')
const Flag = z.boolean().nullish()
const listOf = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? [])
const Placed = z.object({ id: Text, name: Text, pos: z.coerce.number().catch(0) })
const Label = z.object({ id: Text, name: Text, color: Text })

const Card = Placed.extend({
  idList: Text,
  desc: Text,
  closed: Flag,
  due: Text,
  start: Text,
  dueComplete: Flag,
  labels: listOf(Label),
  idLabels: listOf(z.string()),
  idMembers: listOf(z.string()),
  attachments: listOf(z.object({ name: Text, url: Text })),
  customFieldItems: listOf(z.unknown()),
  badges: z.object({ comments: z.number().nullish() }).nullish(),
})
type Card = z.infer<typeof Card>

const Board = z.object({
  lists: z.array(Placed.extend({ closed: Flag })),
  cards: z.array(Card),
  labels: listOf(Label),
  members: listOf(z.object({ id: Text, fullName: Text, username: Text })),
  checklists: listOf(
    Placed.extend({
      idCard: Text,
      checkItems: listOf(Placed.extend({ state: Text, due: Text, idMember: Text })),
    }),
  ),
  actions: listOf(
    z.object({
      type: Text,
      date: Text,
      memberCreator: z.object({ fullName: Text }).nullish(),
      data: z
        .object({ text: Text, card: z.object({ id: Text }).nullish() })
        .nullish()
        .catch(null),
    }),
  ),
})
type Board = z.infer<typeof Board>

/** Cards come in the order of the board, each followed by the items of its checklists. */
export function readTrello(
  text: string,
  timeZone: string,
  warnings: Warnings,
): { drafts: Draft[]; lists: string[] } {
  const board = parseBoard(text)
  const inZone = dayFormatter(timeZone)
  const dayOf = (instant: string): string | null =>
    /^(19|2\d)\d\d-/.test(instant) && Date.parse(instant) ? inZone(new Date(instant)) : null
  const lists = new Map(inOrder(board.lists).map((list, rank) => [list.id, { ...list, rank }]))
  const labels = new Map(board.labels.map((label) => [label.id, label]))
  const members = new Map(
    board.members.map(({ id, fullName, username }) => [id, [fullName, username].filter(Boolean)]),
  )
  const people = (ids: string[]): string[][] =>
    ids.filter(Boolean).map((id) => members.get(id) ?? [id])
  const checklists = groupBy(inOrder(board.checklists), ({ idCard }) => idCard)
  const comments = groupBy(
    board.actions
      .filter(({ type }) => type === 'commentCard')
      .toSorted((a, b) => a.date.localeCompare(b.date)),
    ({ data }) => data?.card?.id,
  )

  const rankOf = ({ idList }: Card): number => lists.get(idList)?.rank ?? lists.size
  const drafts: Draft[] = []
  for (const card of inOrder(board.cards).toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const list = lists.get(card.idList)
    const own =
      card.labels.length > 0 ? card.labels : card.idLabels.flatMap((id) => labels.get(id) ?? [])
    const isArchived = Boolean(card.closed || list?.closed)
    const draft: Draft = {
      ...blankDraft(`card “${card.name.slice(0, 60)}”`, card.name),
      sourceId: card.id,
      list: list?.name ?? '',
      notes: card.desc,
      dueOn: dayOf(card.due),
      done: Boolean(card.dueComplete) || isArchived,
      tags: own.map(({ name, color }) => (name || color).replaceAll(',', ' ')),
      assignees: people(card.idMembers),
      comments: (comments.get(card.id) ?? []).map(({ data, memberCreator, date }) =>
        quotedComment(data?.text ?? '', memberCreator?.fullName, dayOf(date) ?? ''),
      ),
    }
    if (isArchived) warnings.add('Archived cards were imported as done', draft.place)
    reportRest(card, draft, warnings)

    const parent = drafts.push(draft) - 1
    const ownLists = checklists.get(card.id) ?? []
    if (ownLists.length > 0)
      warnings.add('Checklists became subtasks, without the names of the checklists', draft.place)
    for (const item of ownLists.flatMap(({ checkItems }) => inOrder(checkItems))) {
      const facts = {
        sourceId: item.id,
        dueOn: dayOf(item.due),
        done: item.state === 'complete',
        assignees: people([item.idMember]),
      }
      drafts.push({ ...blankDraft(draft.place, item.name), ...facts, parent })
    }
    if (drafts.length > MAX_ROWS) throw tooManyRows()
  }
  return {
    drafts,
    lists: [...lists.values()]
      .filter(({ id, closed }) => !closed || board.cards.some(({ idList }) => idList === id))
      .map(({ name }) => name),
  }
}

function reportRest(card: Card, draft: Draft, warnings: Warnings): void {
  const missing = (card.badges?.comments ?? 0) - draft.comments.length
  if (missing > 0)
    warnings.add('Trello left older comments out of its export', `${draft.place} (${missing})`)
  if (card.due && !draft.dueOn)
    warnings.add('Due days that are not dates were left out', `${draft.place} (“${card.due}”)`)
  if (card.start) warnings.add('Start dates were left out', draft.place)
  if (card.customFieldItems.length > 0) warnings.add('Custom fields were left out', draft.place)
  if (card.attachments.length === 0) return

  warnings.add(
    'Attachments are not in the export, so their links were put in the notes',
    draft.place,
  )
  addNote(
    draft,
    card.attachments
      .map(({ name, url }) => `- ${name === url ? '' : `${name}: `}${url}`)
      .join('\n'),
  )
}

function parseBoard(text: string): Board {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    throw new Unreadable('The file starts as JSON, but is damaged or has been cut short.')
  }
  const { data, error } = Board.safeParse(json)
  if (data) return data
  throw new Unreadable(
    `This JSON is not the export of a Trello board: “${error.issues[0]?.path.join('.') || 'lists'}” is missing or wrong.`,
  )
}

function inOrder<Item extends { pos: number }>(items: Item[]): Item[] {
  return items.toSorted((a, b) => a.pos - b.pos)
}

function groupBy<Item>(
  items: Item[],
  keyOf: (item: Item) => string | undefined,
): Map<string | undefined, Item[]> {
  const groups = new Map<string | undefined, Item[]>()
  for (const item of items) {
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  }
  return groups
}
