import type { Field } from './options.ts'

export const MAX_ROWS = 100_000

export type Format = 'trello' | 'asana' | 'jira' | 'todoist' | 'longhouse' | 'csv' | 'tsv' | 'xlsx'

/** A to-do as a file has it, before it is made to fit. */
export interface Draft {
  /** How a warning points at it: `row 12`. */
  place: string
  title: string
  list: string
  notes: string
  dueOn: string | null
  done: boolean
  tags: string[]
  /** For each person, the names and addresses that they go by. */
  assignees: string[][]
  comments: string[]
  repeat: string | null
  /** The index of the to-do that it is a subtask of. */
  parent: number | null
  /** An id that no other file would use for something else. */
  sourceId?: string
  /** An id that means something only within its file. */
  rowId?: string
  /** The words of a day such as "tomorrow", which is another day each time that it is read. */
  duePhrase?: string
}

export interface ImportedTodo extends Omit<Draft, 'place' | 'duePhrase'> {
  /** The same whenever this to-do is read. */
  key: string
  depth: number
}

export interface Column {
  name: string
  field: Field
  example: string
}

export interface Reading {
  format: Format | null
  /** Of a text file. */
  encoding: string | null
  /** Empty for a format whose columns are fixed. */
  columns: Column[]
  lists: string[]
  /** In the file's order, subtasks included. */
  todos: ImportedTodo[]
  warnings: string[]
  /** Why nothing can be imported as things stand, and the option that would help. */
  problem: { message: string; needs?: 'dateOrder' | 'encoding' | 'columns' } | null
}

export class Unreadable extends Error {
  readonly needs: NonNullable<Reading['problem']>['needs']

  constructor(message: string, needs?: Unreadable['needs']) {
    super(message)
    this.needs = needs
  }
}

export function blankDraft(place: string, title: string): Draft {
  return {
    place,
    title,
    list: '',
    notes: '',
    dueOn: null,
    done: false,
    tags: [],
    assignees: [],
    comments: [],
    repeat: null,
    parent: null,
  }
}

export function tooManyRows(): Unreadable {
  return new Unreadable(
    `The file has more than ${MAX_ROWS.toLocaleString('en')} rows. Split it, and import the parts.`,
  )
}

/** Keeps in the notes what has no place of its own. */
export function addNote(draft: Draft, text: string): void {
  draft.notes = [draft.notes.trimEnd(), text].filter(Boolean).join('\n\n')
}

export function quotedComment(text: string, author = '', day = ''): string {
  const source = [author, day].filter(Boolean).join(', ')
  return source ? `${text}\n\n(${source})` : text
}
