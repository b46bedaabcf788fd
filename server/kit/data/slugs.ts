const MAX_LENGTH = 60

/**
 * Lower-case letters, marks and digits of any script, joined by dashes. Empty if there are none.
 *
 * @example slugify('Crème brûlée, 会议!') // 'crème-brûlée-会议'
 */
export function slugify(title: string): string {
  const words = foldCase(title)
    .replaceAll(/['’]/g, '')
    .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu)
  return Array.from((words ?? []).join('-'))
    .slice(0, MAX_LENGTH)
    .join('')
    .replace(/-$/, '')
}

/** Lower case has composed letters that upper case lacks, so the text is normalized twice. */
export function foldCase(text: string): string {
  return text.normalize('NFKC').toLowerCase().normalize('NFKC')
}

export function firstFree(base: string, taken: ReadonlySet<unknown>): string {
  for (let number = 1; ; number++) {
    const candidate = number === 1 ? base : `${base}-${number}`
    if (!taken.has(candidate)) return candidate
  }
}
