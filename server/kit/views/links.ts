import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import nunjucks from 'nunjucks'
import type { RouteInfo } from '../http/route-info.ts'
import { pathTemplate } from '../http/urls.ts'

/** What is needed of Nunjucks' syntax tree, which has no types. */
interface Node {
  typename: string
  lineno: number
  value?: unknown
  name?: Node
  key?: Node
  args?: Node
  children?: Node[]
}

const { parser } = nunjucks as unknown as { parser: { parse(source: string): Node } }

/**
 * Reads every `route(…)` in a folder of templates, whether or not a test would render it.
 *
 * @returns a sentence for each unknown name and each missing parameter
 * @example expect(brokenLinksIn('views', app.routes)).toEqual([])
 */
export function brokenLinksIn(directory: string, routes: readonly RouteInfo[]): string[] {
  const names = readdirSync(directory, { recursive: true, encoding: 'utf8' })
  return names
    .filter((name) => name.endsWith('.njk'))
    .toSorted()
    .flatMap((name) =>
      routeCalls(parser.parse(readFileSync(join(directory, name), 'utf8'))).flatMap((call) =>
        faultsOf(call, routes).map((fault) => `${name}:${call.lineno + 1}: ${fault}`),
      ),
    )
}

/** Nunjucks' own `findAll` misses the body of a `set` block. */
function routeCalls(node: unknown): Node[] {
  if (typeof node !== 'object' || node === null) return []
  const { typename, name } = node as Node
  const own = typename === 'FunCall' && name?.value === 'route' ? [node as Node] : []
  return [...own, ...Object.values(node).flatMap(routeCalls)]
}

function faultsOf(call: Node, routes: readonly RouteInfo[]): string[] {
  const [first, values] = call.args?.children ?? []
  if (first?.typename !== 'Literal')
    return ['Write the name of the route out, so that it can be checked.']

  const name = String(first.value)
  const path = routes.find((route) => route.name === name)?.paths[0]
  if (path === undefined) return [`There is no route named "${name}".`]
  // What a variable holds is known only when the template runs.
  if (values && values.typename !== 'Dict') return []

  const given = values?.children?.map(({ key }) => key?.value) ?? []
  const missing = Object.keys(pathTemplate(path).params).filter((param) => !given.includes(param))
  return missing.map((param) => `Route "${name}" needs "${param}".`)
}
