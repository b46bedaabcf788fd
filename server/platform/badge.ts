const HUES = 8

/** What stands in for a picture of a person or a project. */
export interface Badge {
  initials: string
  /** One of the stylesheet's `data-hue` colours. */
  hue: number
  /** The URL of a real picture, where there is one. */
  picture?: string
}

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' })

export function badgeFor(id: string, name: string, letters: 1 | 2): Badge {
  const words = name.split(/\s+/)
  const named = letters === 2 && words.length > 1 ? [words[0], words.at(-1)] : [words[0]]
  const initials = named.map(initialOf).join('')
  // The end of a UUID is its random part.
  return { initials: initials.toUpperCase(), hue: Number.parseInt(id.slice(-2), 16) % HUES }
}

function initialOf(word = ''): string | undefined {
  // Segmenting is slow, and nothing joins two ASCII characters.
  return /^[ -~]{2}/.test(word) ? word[0] : graphemes.segment(word).containing(0)?.segment
}
