import type { JsonSchema } from '../http/schema.ts'
import { isPlainObject, mapValues } from '../http/values.ts'

const HOLD_SCHEMAS = new Set(
  'items prefixItems contains additionalProperties propertyNames anyOf oneOf allOf not if then else'.split(
    ' ',
  ),
)
const NAME_SCHEMAS = new Set(['properties', 'patternProperties'])

/** A copy whose subschemas are replaced, without what only the root of a document may have. */
export function mapSubschemas(
  schema: JsonSchema,
  change: (child: JsonSchema) => unknown,
): JsonSchema {
  const each = (child: unknown): unknown => {
    if (Array.isArray(child)) return child.map(each)
    return isPlainObject(child) ? change(child) : child
  }
  const { $schema: _dialect, $defs: _definitions, ...own } = schema
  return mapValues(own, (value, keyword) => {
    if (NAME_SCHEMAS.has(keyword) && isPlainObject(value)) return mapValues(value, each)
    return HOLD_SCHEMAS.has(keyword) ? each(value) : value
  })
}

/** What a reference within a document points at. Any other schema stands for itself. */
export function dereference(schema: JsonSchema, root: object): JsonSchema {
  if (typeof schema.$ref !== 'string' || !schema.$ref.startsWith('#')) return schema
  const steps = schema.$ref.split('/').slice(1).map(unescapeStep)
  const target = steps.reduce<unknown>((node, key) => isPlainObject(node) && node[key], root)
  if (!isPlainObject(target)) throw new Error(`The reference ${schema.$ref} leads nowhere.`)
  return target === schema ? {} : dereference(target, root)
}

export function propertiesOf(schema: JsonSchema): [name: string, schema: JsonSchema][] {
  return Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>)
}

export function requiredOf(schema: JsonSchema): string[] {
  return (schema.required ?? []) as string[]
}

function unescapeStep(step: string): string {
  return step.replaceAll('~1', '/').replaceAll('~0', '~')
}
