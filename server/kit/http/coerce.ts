import { describeSchema } from './schema.ts'
import type { JsonSchema, Schema } from './schema.ts'
import { isPlainObject, mapValues, ownValue } from './values.ts'

const BOOLEANS: Record<string, boolean> = {
  1: true,
  true: true,
  on: true,
  0: false,
  false: false,
  off: false,
}
const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/**
 * Forms, queries, headers and cookies carry only text. This reads that text as the schema's own
 * description asks, so that one schema gives the same value for a form as for JSON.
 * Text that does not fit is left for the schema to refuse in its own words.
 */
export function coerceText(value: unknown, schema: Schema): unknown {
  const root = describeSchema(schema)

  const coerce = (item: unknown, description: unknown): unknown => {
    const shapes = alternatives(description, root)
    const shapeOf = (type: string): JsonSchema | undefined =>
      shapes.find((shape) => typesOf(shape).includes(type))

    if (item === '' && shapeOf('null')) return null
    if (typeof item === 'string' && shapes.some((shape) => takesText(shape, item))) return item
    if (item === '' && shapes.some((shape) => typesOf(shape).length > 0)) return undefined

    const list = shapeOf('array')
    if (list && !(isPlainObject(item) && shapeOf('object'))) {
      const positions = Array.isArray(list.prefixItems) ? list.prefixItems : []
      return [item].flat().map((entry, index) => coerce(entry, positions[index] ?? list.items))
    }
    if (isPlainObject(item)) {
      const objects = shapes.filter((shape) => typesOf(shape).includes('object'))
      return coerceObject(item, objects.find((shape) => tagsMatch(item, shape)) ?? {})
    }

    // A hidden "0" before a checkbox of the same name is how a form says "unticked".
    const last: unknown = Array.isArray(item) && shapeOf('boolean') ? item.at(-1) : item
    if (typeof last !== 'string') return item
    if ((shapeOf('number') || shapeOf('integer')) && NUMBER.test(last)) return Number(last)
    return (shapeOf('boolean') && ownValue(BOOLEANS, last)) ?? item
  }

  const coerceObject = (fields: Record<string, unknown>, shape: JsonSchema): unknown => {
    const properties = propertiesOf(shape)
    const coerced = mapValues(fields, (field, key) =>
      coerce(field, ownValue(properties, key) ?? shape.additionalProperties),
    )
    for (const [key, field] of Object.entries(coerced)) {
      if (field === undefined) delete coerced[key]
    }

    // A form cannot send an empty list or an unticked box at all.
    for (const key of (shape.required ?? []) as string[]) {
      if (Object.hasOwn(coerced, key)) continue
      const types = alternatives(properties[key], root).flatMap(typesOf)
      if (types.includes('array')) coerced[key] = []
      else if (types.includes('boolean')) coerced[key] = false
    }
    return coerced
  }

  return coerce(value, root)
}

function alternatives(description: unknown, root: JsonSchema): JsonSchema[] {
  if (!isPlainObject(description)) return []
  if (typeof description.$ref === 'string') {
    const steps = description.$ref.split('/').slice(1)
    const target = steps.reduce<unknown>((node, key) => isPlainObject(node) && node[key], root)
    return alternatives(target, root)
  }
  const branches = description.anyOf ?? description.oneOf ?? description.allOf
  if (!Array.isArray(branches)) return [description]
  return branches.flatMap((branch) => alternatives(branch, root))
}

function typesOf(shape: JsonSchema): unknown[] {
  if (shape.type) return [shape.type].flat()
  const literals: unknown[] = 'const' in shape ? [shape.const] : [shape.enum ?? []].flat()
  return literals.map((literal) => (literal === null ? 'null' : typeof literal))
}

function takesText(shape: JsonSchema, text: string): boolean {
  const choices = 'const' in shape ? [shape.const] : shape.enum
  return Array.isArray(choices) ? choices.includes(text) : typesOf(shape).includes('string')
}

function propertiesOf(shape: JsonSchema): Record<string, unknown> {
  return isPlainObject(shape.properties) ? shape.properties : {}
}

/** Picks the branch of a discriminated union. */
function tagsMatch(fields: Record<string, unknown>, shape: JsonSchema): boolean {
  return Object.entries(propertiesOf(shape)).every(([key, property]) => {
    const tag = isPlainObject(property) ? property.const : undefined
    return typeof tag !== 'string' || fields[key] === undefined || fields[key] === tag
  })
}
