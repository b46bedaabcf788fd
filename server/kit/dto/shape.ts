import type { StandardSchemaV1 } from '@standard-schema/spec'
import { defineSchema, describeSchema } from '../http/schema.ts'
import type { DescribedSchema, JsonSchema, Schema } from '../http/schema.ts'
import { ownValue } from '../http/values.ts'

/** One field on its way from one name to another. */
export interface Mapping {
  from: string
  to: string
  schema: Schema
  /** Whether an absent field stays absent, instead of being required or given its default. */
  isOptional: boolean
}

/** An object schema that keeps only the mapped fields. */
export function objectShape<T>(
  mappings: readonly Mapping[],
  wireName: 'from' | 'to',
): DescribedSchema<T> {
  const describe = (): JsonSchema => ({
    type: 'object',
    properties: Object.fromEntries(
      mappings.map((field) => [
        field[wireName],
        embed(field.schema, `properties/${field[wireName]}`),
      ]),
    ),
    required: mappings.filter(isRequired).map((field) => field[wireName]),
  })

  return defineSchema<T>(describe, async (input) => {
    if (typeof input !== 'object' || input === null || Array.isArray(input)) {
      return { issues: [{ message: 'This must be an object.' }] }
    }

    const entries: [string, unknown][] = []
    const issues: StandardSchemaV1.Issue[] = []
    for (const { from, to, schema, isOptional } of mappings) {
      const given = ownValue(input as Record<string, unknown>, from)
      if (given === undefined && isOptional) continue

      const result = await schema['~standard'].validate(given)
      if (result.issues) issues.push(...under(from, result.issues))
      else if (result.value !== undefined) entries.push([to, result.value])
    }
    return issues.length > 0 ? { issues } : { value: Object.fromEntries(entries) as T }
  })
}

/**
 * A list of a shape, for a field that holds related records.
 *
 * @example dto({ name: z.string(), members: listOf(User.read()) })
 */
export function listOf<T>(item: Schema<T>): DescribedSchema<T[]> {
  return defineSchema<T[]>(
    () => ({ type: 'array', items: embed(item, 'items') }),
    async (input) => {
      if (!Array.isArray(input)) return { issues: [{ message: 'This must be a list.' }] }

      const value: T[] = []
      for (const [index, entry] of input.entries()) {
        const result = await item['~standard'].validate(entry)
        if (result.issues) return { issues: under(index, result.issues) }
        value.push(result.value)
      }
      return { value }
    },
  )
}

function under(
  key: PropertyKey,
  issues: readonly StandardSchemaV1.Issue[],
): StandardSchemaV1.Issue[] {
  return issues.map(({ message, path = [] }) => ({ message, path: [key, ...path] }))
}

function isRequired({ schema, isOptional }: Mapping): boolean {
  if (isOptional) return false
  const result = schema['~standard'].validate(undefined)
  return result instanceof Promise || result.issues !== undefined
}

/** A description's references start at its own root, which is about to become a branch. */
function embed(schema: Schema, place: string): JsonSchema {
  const { $schema: _dialect, ...description } = describeSchema(schema)
  return JSON.parse(
    JSON.stringify(description).replaceAll('"$ref":"#', `"$ref":"#/${place}`),
  ) as JsonSchema
}
