import fc from 'fast-check'
import { expect, test } from 'vitest'
import { servePages } from '../../test-support/kit.ts'
import { fragment } from '../htmx/index.ts'
import { redirect } from '../http/index.ts'
import { always, defer, merge, once, optional, page } from './index.ts'

const SEED = 20_261_220

/** `a` is the start of `ab`, to catch a match that is not by whole segments. */
const key = fc.constantFrom('a', 'ab', 'b')
const WRAPPERS = { plain: (make) => make, defer, optional, once, merge, always }
const kind = fc.constantFrom(...Object.keys(WRAPPERS))
const treeOf = (depth: number) =>
  fc.dictionary(
    key,
    fc.record({
      kind,
      children: depth === 0 ? fc.constant(null) : fc.option(treeOf(depth - 1), { freq: 3 }),
    }),
  )
const paths = fc.array(fc.array(key, { minLength: 1, maxLength: 3 }), { maxLength: 3 })

/** Props whose every node records that it ran, and whose every leaf is its own path. */
function propsOf(tree, evaluated: string[], above: string[] = []) {
  const entries = Object.entries(tree).map(([name, { kind, children }]) => {
    const path = [...above, name]
    const make = () => (
      evaluated.push(path.join('.')),
      children ? propsOf(children, evaluated, path) : path.join('.')
    )
    return [name, WRAPPERS[kind](make)]
  })
  return Object.fromEntries(entries)
}

/** The protocol's rule, said directly: the paths that a request is due. */
function due(tree, lists, above: string[] = [], isForced = false): string[] {
  const startsWith = (long, short) => short.every((segment, index) => long[index] === segment)
  return Object.entries(tree).flatMap(([name, { kind, children }]) => {
    const path = [...above, name]
    const forced = isForced || kind === 'always'
    const isListed =
      !lists?.only.length ||
      lists.only.some((asked) => startsWith(path, asked) || startsWith(asked, path))
    const isDue = lists
      ? forced || (isListed && !lists.except.some((refused) => startsWith(path, refused)))
      : kind !== 'defer' && kind !== 'optional'
    return isDue ? [path.join('.'), ...due(children ?? {}, lists, path, forced)] : []
  })
}

function pathsIn(props, prefix = ''): string[] {
  return Object.entries(props).flatMap(([name, value]) =>
    typeof value === 'string' ? [value] : [prefix + name, ...pathsIn(value, `${prefix}${name}.`)],
  )
}

test('for any props and any lists, nothing left out is evaluated and nothing asked for is lost', async () => {
  let props = {}
  const { client } = await servePages((route) => ({
    show: route.get('/', () => page('Page', props)),
  }))

  const property = fc.asyncProperty(
    treeOf(2),
    fc.option(fc.record({ only: paths, except: paths })),
    async (tree, lists) => {
      const evaluated: string[] = []
      props = propsOf(tree, evaluated)
      const dotted = (list) => list.map((path) => path.join('.'))
      const asker = lists
        ? client.partial('Page', { only: dotted(lists.only), except: dotted(lists.except) })
        : client.inertia
      const { errors: _errors, ...sent } = (await asker.get('/')).page.props

      const expected = due(tree, lists).toSorted()
      expect(evaluated.toSorted()).toEqual(expected)
      expect(pathsIn(sent).toSorted()).toEqual(expected)
    },
  )
  await fc.assert(property, { seed: SEED, numRuns: 400 })
})

test('any string survives the first page, HX-Trigger and a redirect unchanged', async () => {
  let text = ''
  const { client } = await servePages((route) => ({
    page: route.get('/', ({ req }) => page('Page', { text, query: req.query.text })),
    event: route.get('/event', () => fragment().trigger('said', { text })),
    redirect: route.post('/', ({ url }) =>
      redirect(url('test.page', { text })).flash('info', text),
    ),
  }))
  const awkward = fc.constantFrom(
    '</script>',
    '<!--',
    '<script>',
    '&amp;',
    '"',
    "'",
    '\\',
    '\r\n',
    '\u2028',
    '\0',
    '%',
    '%20',
    '+',
    '#',
    '$&',
  )
  const unit = fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }))

  const property = fc.asyncProperty(fc.string({ unit }), async (chosen) => {
    text = chosen
    const landed = await (await client.post('/')).follow()
    expect(landed.page).toMatchObject({ props: { text, query: text }, flash: { info: [text] } })
    expect(landed.text.match(/<\/?script|<!--/g)).toHaveLength(2)

    const { events, headers } = await client.htmx.get('/event')
    expect(events).toEqual({ said: { text } })
    expect(headers['hx-trigger']).toMatch(/^\{[ -~]*$/)
  })
  await fc.assert(property, { seed: SEED, numRuns: 150 })
})
