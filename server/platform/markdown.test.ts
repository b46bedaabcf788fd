import { expect, test } from 'vitest'
import { excerptOf, renderMarkdown } from './markdown.ts'

test.each([
  '<script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '[a](javascript:alert(1))',
  '[a](JaVaScRiPt&colon;alert(1))',
  '[a](data:text/html,x)',
  '![a](data:image/png;base64,AAAA)',
  '![<script>](https://example.org/a.png "\\" onload=\\"alert(1)")',
  '```"><script>\n</script>\n```',
  '<div hx-get="/logout" hx-trigger="load">',
])('%j runs and loads nothing', (source) => {
  const tags = renderMarkdown(source).match(/<[^>]*>/g) ?? []
  const harmless = /^<\/?(p|pre|code|a)( (tabindex="0"|rel="[a-z ]+"|href="https:[^"]*"))*>$/
  expect(tags.filter((tag) => !harmless.test(tag))).toEqual([])
})

test('a short text cannot grow into megabytes', () => {
  expect(() =>
    renderMarkdown(`[a]: http://example.com/${'x'.repeat(10_000)}\n\n${'[a] '.repeat(2400)}`),
  ).toThrow('very long link')
})

test('an image from elsewhere becomes a link', () => {
  expect(renderMarkdown('![The oven](https://example.org/a.png)')).toMatch(
    /<a href="https:\/\/example.org\/a.png"[^>]*>The oven<\/a>/,
  )
})

test('a table keeps its alignment without a style attribute', () => {
  expect(renderMarkdown('| a |\n|--:|\n| 1 |')).toContain('<td data-align="right">1</td>')
})

test('an excerpt is plain text, cut between characters', () => {
  expect(excerptOf('# Plan\n\nIt is **on** & [here](/x).\n\n- `one`\n- two')).toBe(
    'Plan It is on & here. one two',
  )
  expect(excerptOf('🍞'.repeat(300))).toBe(`${'🍞'.repeat(280)}…`)
})
