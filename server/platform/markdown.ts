import MarkdownIt from 'markdown-it'
import sanitizeHtml from 'sanitize-html'
import { InvalidInput } from '../kit/http/index.ts'
import { mentionFinder } from './mentions.ts'
import { storable } from './text.ts'

const EXCERPT_LENGTH = 280
/** Percent-encoding alone makes an address in another script nine times as long. */
const MAX_LINK_GROWTH = 10

const markdown = new MarkdownIt({ html: false, linkify: true, breaks: true })

/** The parser already escapes raw HTML. This is the second line of defence, and the house style. */
const RULES: sanitizeHtml.IOptions = {
  allowedTags: [
    ['p', 'br', 'hr', 'blockquote', 'pre', 'code', 'strong', 'em', 's', 'a', 'mark'],
    ['h2', 'h3', 'h4', 'h5', 'h6', 'ul', 'ol', 'li'],
    ['table', 'thead', 'tbody', 'tr', 'th', 'td'],
  ].flat(),
  allowedAttributes: {
    a: ['href', 'title', 'rel'],
    ol: ['start'],
    pre: ['tabindex'],
    table: ['tabindex'],
    th: ['data-align'],
    td: ['data-align'],
  },
  allowedSchemes: ['http', 'https', 'mailto', 'tel'],
  transformTags: {
    // The page's own title is its only first-level heading.
    h1: 'h2',
    a: sanitizeHtml.simpleTransform('a', { rel: 'noopener noreferrer nofollow' }),
    // An image from elsewhere would tell its host who is reading, so it becomes a link.
    img: (_tag, { src = '', alt }) => ({
      tagName: 'a',
      attribs: { href: src, rel: 'noopener noreferrer nofollow' },
      text: alt || src,
    }),
    // These can scroll sideways, which a keyboard can only do with focus.
    pre: sanitizeHtml.simpleTransform('pre', { tabindex: '0' }),
    table: sanitizeHtml.simpleTransform('table', { tabindex: '0' }),
    th: alignByAttribute,
    td: alignByAttribute,
  },
}

/** The content security policy allows no `style` attribute. */
function alignByAttribute(tagName: string, { style }: sanitizeHtml.Attributes): sanitizeHtml.Tag {
  return { tagName, attribs: style ? { 'data-align': style.replace('text-align:', '') } : {} }
}

/** HTML that is safe to put into a page. */
export function renderMarkdown(source: string): string {
  return renderWithMentions(source, []).html
}

/** The same, with each `@Name` of these people marked. One inside code is only text. */
export function renderWithMentions<Person extends { name: string }>(
  source: string,
  people: readonly Person[],
): { html: string; mentioned: Person[] } {
  const tokens = markdown.parse(source, {})
  // One long address that is referred to a thousand times would make megabytes of a short text.
  const attributes = tokens
    .flatMap(({ children }) => children ?? [])
    .flatMap(({ attrs }) => attrs ?? [])
  const linkLength = attributes.reduce((sum, [, value]) => sum + String(value).length, 0)
  if (linkLength > source.length * MAX_LINK_GROWTH + 10_000) {
    throw new InvalidInput({ body: 'This repeats a very long link too many times.' })
  }

  const find = mentionFinder(people)
  const mentioned = new Set<Person>()
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const mentions = token.type === 'text' ? find(token.content) : []
    if (mentions.length === 0) continue
    for (const person of mentions.flatMap((mention) => mention.people)) mentioned.add(person)
    token.type = 'html_inline'
    token.content = marked(token.content, mentions)
  }
  const html = sanitizeHtml(markdown.renderer.render(tokens, markdown.options, {}), RULES)
  return { html: storable(html), mentioned: [...mentioned] }
}

function marked(text: string, ranges: { start: number; end: number }[]): string {
  const escaped = (from = 0, to?: number): string => markdown.utils.escapeHtml(text.slice(from, to))
  const pieces = ranges.map(
    ({ start, end }, index) =>
      `${escaped(ranges[index - 1]?.end, start)}<mark>${escaped(start, end)}</mark>`,
  )
  return pieces.join('') + escaped(ranges.at(-1)?.end)
}

/** The start of the text, with no markup. */
export function excerptOf(source: string): string {
  const text = markdown
    .parse(source.slice(0, EXCERPT_LENGTH * 20), {})
    .flatMap(({ children }) => (children ? [...children, { type: 'gap', content: '' }] : []))
    .map(({ type, content }) => (/gap|break/.test(type) ? ' ' : content))
    .join('')
    .replaceAll(/\s+/g, ' ')
    .trim()

  const characters = Array.from(storable(text))
  if (characters.length <= EXCERPT_LENGTH) return characters.join('')
  return `${characters.slice(0, EXCERPT_LENGTH).join('').trimEnd()}…`
}
