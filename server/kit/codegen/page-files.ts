import type { JsonSchema } from '../http/schema.ts'
import { propertiesOf } from '../openapi/json-schema.ts'
import { importPath } from './config.ts'
import type { CodegenConfig } from './config.ts'
import { nameShapes } from './name-shapes.ts'
import { block, declareType, key, literal, paragraphs, printType, sorted } from './print.ts'

const TAKEN = [
  'Pages',
  'PageName',
  'PageProps',
  'PageComponents',
  'SharedProps',
  'Flash',
  'Errors',
  'Record',
]
const NOTHING: JsonSchema = { type: 'object', additionalProperties: false }

const FIXED = `/** Messages by category. */
export type Flash = Record<string, (string | { text: string; [detail: string]: string })[]>

/** A message for each refused field. */
export type Errors = Record<string, string>

export type PageName = keyof Pages

/** What a page's handler sends, as it arrives, with what every page gets. */
export type PageProps<Name extends PageName> = Pages[Name] & SharedProps & { errors: Errors }`

/** `page-props.ts` and `inertia-pages.json`. */
export function pageFiles(
  config: CodegenConfig,
  pages: JsonSchema | undefined,
  shared: JsonSchema = NOTHING,
): Record<string, string | object> {
  if (!pages) return {}
  const { roots, $defs } = nameShapes({ SharedProps: shared, Pages: pages }, TAKEN)
  const { SharedProps = NOTHING, Pages = NOTHING } = roots
  // `Record<string, never>` would swallow the props that it is joined with.
  const print = (schema: JsonSchema): string =>
    printType(schema, config.fallbackType).replaceAll(
      'Record<string, never>',
      'Record<never, never>',
    )

  const { componentPath } = config
  const components = propertiesOf(Pages).map(
    ([name]) => `${key(name)}: typeof import(${literal(componentPath?.(name) ?? '')})`,
  )
  const inertia = literal(importPath(config, '@inertiajs/core'))

  return {
    'inertia-pages.json': { shared: SharedProps, pages: Pages.properties ?? {}, $defs },
    'page-props.ts': paragraphs(
      `import type {} from ${inertia}`,
      declareType('Pages', print(Pages)),
      `export type SharedProps = ${print(SharedProps)}`,
      FIXED,
      componentPath && `export interface PageComponents ${block(components)}`,
      `declare module ${inertia} ${block([
        `interface InertiaConfig ${block(['sharedPageProps: SharedProps', 'flashDataType: Flash'])}`,
      ])}`,
      ...sorted(Object.entries($defs)).map(([name, schema]) => `type ${name} = ${print(schema)}`),
    ),
  }
}
