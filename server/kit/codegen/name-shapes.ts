import type { JsonSchema } from '../http/schema.ts'
import { mapValues, pascalCase } from '../http/values.ts'
import { mapSubschemas, propertiesOf } from '../openapi/json-schema.ts'

export interface NamedShapes {
  roots: Record<string, JsonSchema>
  $defs: Record<string, JsonSchema>
}

/**
 * Gives a name to each object that occurs more than once, or within itself, and puts references
 * in its places. The name is that of the first member to hold it.
 *
 * @param taken names that the file uses for something else
 */
export function nameShapes(
  roots: Record<string, JsonSchema>,
  taken: readonly string[],
): NamedShapes {
  const uses = new Map<JsonSchema, number>()
  const count = (schema: JsonSchema): unknown => {
    uses.set(schema, (uses.get(schema) ?? 0) + 1)
    const isCounted = schema.type === 'object' && uses.get(schema) !== 1
    return isCounted || mapSubschemas(schema, count)
  }
  Object.values(roots).forEach(count)

  const names = new Map<JsonSchema, string>()
  const $defs: Record<string, JsonSchema> = {}
  const copy = (schema: JsonSchema, hint: string): JsonSchema => {
    const members = propertiesOf(schema).map(([name, member]) => {
      const inner = name === 'data' || name === 'items' ? hint : pascalCase(name)
      return [name, refer(member, inner)] as const
    })
    const itemHint = schema.type === 'array' ? hint.replace(/(?<!s)s$/, '') : hint
    const rest = mapSubschemas({ ...schema, properties: undefined }, (child) =>
      refer(child, itemHint),
    )
    return members.length > 0 ? { ...rest, properties: Object.fromEntries(members) } : rest
  }
  const refer = (schema: JsonSchema, hint: string): JsonSchema => {
    const isShared = schema.type === 'object' && (uses.get(schema) ?? 0) > 1
    if (!isShared) return copy(schema, hint)

    if (!names.has(schema)) {
      const name = freeName(hint, [...taken, ...names.values()])
      names.set(schema, name)
      $defs[name] = copy(schema, hint)
    }
    return { $ref: `#/$defs/${names.get(schema)}` }
  }
  return { roots: mapValues(roots, (schema, name) => copy(schema, name)), $defs }
}

function freeName(hint: string, taken: readonly string[]): string {
  const stem = /^[A-Z]/.test(hint) ? hint : `Shape${hint}`
  for (let number = 1; ; number++) {
    const name = number === 1 ? stem : `${stem}${number}`
    if (!taken.includes(name)) return name
  }
}
