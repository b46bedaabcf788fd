export interface Mention<Person> {
  /** Where `@Name` stands in the text. */
  start: number
  end: number
  /** More than one, if they share the name. */
  people: Person[]
}

const AT_SIGN = /(?<![a-z\d_./=])[@＠](?=\S)/gi
/** Scripts that use spaces. In the others, the next word follows a name directly. */
const WORD_GOES_ON = /^[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{M}\d]|^\/[^@\s]/u
/** Each is compared with every member's name. */
const MOST_IN_A_TEXT = 200

/**
 * Finds `@` followed by a person's whole name, or by a first name that is theirs alone. Case and
 * accents are ignored, and the longest name wins.
 */
export function mentionFinder<Person extends { name: string }>(
  everybody: readonly Person[],
): (text: string) => Mention<Person>[] {
  const byName = new Map<string, Person[]>()
  const firstNames = everybody.map(({ name }) => plain(name).split(' ')[0] ?? '')
  everybody.forEach((person, index) => {
    const [name, first = ''] = [plain(person.name), firstNames[index]]
    const isAlone = firstNames.indexOf(first) === firstNames.lastIndexOf(first)
    for (const key of new Set(isAlone ? [name, first] : [name])) {
      byName.set(key, [...(byName.get(key) ?? []), person])
    }
  })
  const longest = Math.max(0, ...everybody.map(({ name }) => name.normalize('NFD').length))
  let tries = 0

  const mentionAt = (text: string, start: number): Mention<Person> | undefined => {
    for (let end = Math.min(text.length, start + 1 + longest); end > start + 1; end--) {
      if (WORD_GOES_ON.test(text.slice(end, end + 2))) continue
      const people = byName.get(plain(text.slice(start + 1, end)))
      if (people) return { start, end, people }
    }
    return undefined
  }

  return (text) => {
    const found: Mention<Person>[] = []
    for (const { index } of text.matchAll(AT_SIGN)) {
      if (++tries > MOST_IN_A_TEXT) break
      const mention = index < (found.at(-1)?.end ?? 0) ? undefined : mentionAt(text, index)
      if (mention) found.push(mention)
    }
    return found
  }
}

function plain(text: string): string {
  return text
    .normalize('NFD')
    .replaceAll(/[\u0300-\u036f]/g, '')
    .toLowerCase()
}
