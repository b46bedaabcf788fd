import type { Draft } from './types.ts'
import type { Warnings } from './warnings.ts'

/**
 * Finds each row's parent by id or by title. Titles repeat, so one among the row's own forerunners
 * is preferred, then the nearest above, and then the first below.
 */
export function linkParents(
  drafts: Draft[],
  references: { ids: string[]; parent: string }[],
  warnings: Warnings,
): void {
  const titles = drafts.map(({ title }) => tidy(title))
  const byId = new Map(
    references.flatMap(({ ids }, index) => ids.map((id) => [id, index] as const)),
  )
  const lastBelow = new Map(titles.map((title, index) => [title, index] as const).toReversed())
  const above = new Map<string, number>()
  let line: number[] = []

  for (const [index, draft] of drafts.entries()) {
    const wanted = tidy(references[index]?.parent ?? '')
    const found = wanted
      ? (byId.get(wanted) ??
        line.findLast((each) => titles[each] === wanted) ??
        above.get(wanted) ??
        lastBelow.get(wanted))
      : undefined
    draft.parent = found === undefined || found === index ? null : found
    if (wanted && draft.parent === null)
      warnings.add(
        'Subtasks whose parent is not in the file became to-dos',
        `${draft.place} (“${wanted}”)`,
      )

    const kept =
      draft.parent === null
        ? []
        : line.includes(draft.parent)
          ? line.slice(0, line.indexOf(draft.parent) + 1)
          : [draft.parent]
    line = [...kept.slice(-50), index]
    above.set(titles[index] ?? '', index)
  }
}

function tidy(title: string): string {
  return title.normalize('NFC').replaceAll(/\s+/g, ' ').trim()
}
