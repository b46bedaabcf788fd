import type { Cursor, MergeOptions, OnceOptions, Slice, Traits } from './props.ts'
import type { Visit } from './visit.ts'

type MergeList = 'mergeProps' | 'prependProps' | 'deepMergeProps'

export interface ScrollState {
  pageName: string
  previousPage: Cursor | null
  nextPage: Cursor | null
  currentPage: Cursor | null
  reset: boolean
}

/** The fields of a page object that describe its props. One that would be empty is absent. */
export interface PropMetadata extends Partial<Record<MergeList, string[]>> {
  deferredProps?: Record<string, string[]>
  rescuedProps?: string[]
  matchPropsOn?: string[]
  scrollProps?: Record<string, ScrollState>
  onceProps?: Record<string, { prop: string; expiresAt: number | null }>
}

/** Collects what the client must be told about the props, as the resolver comes across them. */
export class MetadataCollector {
  readonly fields: PropMetadata = {}
  readonly #visit: Visit

  constructor(visit: Visit) {
    this.#visit = visit
  }

  deferred(path: string, group: string): void {
    const groups = (this.fields.deferredProps ??= {})
    groups[group] = [...(groups[group] ?? []), path]
  }

  rescued(path: string): void {
    this.#add('rescuedProps', path)
  }

  once(path: string, { key = path, seconds }: OnceOptions): void {
    if (!this.#visit.asksFor(path)) return
    const expiresAt = seconds === undefined ? null : Date.now() + seconds * 1000
    this.fields.onceProps = { ...this.fields.onceProps, [key]: { prop: path, expiresAt } }
  }

  merged(path: string, { merge, scroll }: Traits): void {
    const options: MergeOptions | undefined = scroll
      ? {
          at: scroll.wrapper,
          prepend: this.#visit.prepends,
          matchOn: scroll.matchOn && `${scroll.wrapper}.${scroll.matchOn}`,
        }
      : merge
    if (!options) return

    const isMerged = (target: string): boolean =>
      this.#visit.asksFor(target) && !this.#visit.resets(target)
    for (const [target, list] of mergeTargets(path, options)) {
      if (isMerged(target)) this.#add(list, target)
    }
    for (const field of [options.matchOn ?? []].flat()) {
      const entry = `${path}.${field}`
      if (isMerged(entry.slice(0, entry.lastIndexOf('.')))) this.#add('matchPropsOn', entry)
    }
  }

  scrolled(path: string, pageName: string, slice: Omit<Slice<unknown>, 'items'>): void {
    const state = {
      pageName,
      previousPage: pageId(slice.previousCursor),
      nextPage: pageId(slice.nextCursor),
      currentPage: pageId(slice.cursor),
      reset: this.#visit.resets(path),
    }
    this.fields.scrollProps = { ...this.fields.scrollProps, [path]: state }
  }

  #add(list: MergeList | 'rescuedProps' | 'matchPropsOn', path: string): void {
    this.fields[list] = [...(this.fields[list] ?? []), path]
  }
}

function mergeTargets(path: string, { at, deep, prepend }: MergeOptions): [string, MergeList][] {
  const listFor = (prepends = prepend): MergeList => {
    if (deep) return 'deepMergeProps'
    return prepends ? 'prependProps' : 'mergeProps'
  }
  if (at === undefined) return [[path, listFor()]]
  if (typeof at === 'string' || Array.isArray(at)) {
    return [at as string | string[]].flat().map((inner) => [`${path}.${inner}`, listFor()])
  }
  return Object.entries(at).map(([inner, side]) => [
    `${path}.${inner}`,
    listFor(side === 'prepend'),
  ])
}

/** The client reads the number 0 as "no page", so a list counted from zero sends it as text. */
function pageId(cursor: Cursor | null | undefined): Cursor | null {
  if (cursor === 0) return '0'
  return cursor || null
}
