const EXAMPLES = 20

/** Gathers warnings by kind, so that ten thousand alike make one sentence. */
export class Warnings {
  readonly #cases = new Map<string, Set<string>>()

  /** @param instance a row, a name or a value that it applies to */
  add(sentence: string, instance?: string): void {
    const cases = this.#cases.get(sentence) ?? new Set()
    if (instance)
      cases.add(instance.length > 120 ? `${instance.slice(0, 120).toWellFormed()}…` : instance)
    this.#cases.set(sentence, cases)
  }

  /** @param most how many instances of each to name */
  list(most = EXAMPLES): string[] {
    return [...this.#cases].map(([sentence, cases]) => {
      // Columns and people are few, and each of them matters.
      const shown = [...cases].slice(0, /^(row|card) /.test([...cases][0] ?? '') ? most : 1000)
      const rest =
        cases.size > shown.length
          ? `, and ${(cases.size - shown.length).toLocaleString('en')} more`
          : ''
      return shown.length > 0 ? `${sentence}: ${shown.join(', ')}${rest}.` : `${sentence}.`
    })
  }
}
