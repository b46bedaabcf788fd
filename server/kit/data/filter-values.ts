import type { StandardSchemaV1 } from '@standard-schema/spec'
import { defineSchema, describeSchema } from '../http/schema.ts'
import type { JsonSchema, Schema } from '../http/schema.ts'
import { isPlainObject } from '../http/values.ts'

// The kit depends on no schema library, so the few values that filters need are defined here.

const MAX_VALUES = 100
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/

function simple<T>(
  description: JsonSchema,
  message: string,
  parse: (input: unknown) => T | false,
): Schema<T> {
  return defineSchema<T>(
    () => description,
    (input) => {
      const value = parse(input)
      return value === false ? { issues: [{ message }] } : { value }
    },
  )
}

export function integer(minimum: number, maximum: number): Schema<number> {
  return simple(
    { type: 'integer', minimum, maximum },
    `Use a whole number from ${minimum} to ${maximum}.`,
    (input) =>
      typeof input === 'number' &&
      Number.isInteger(input) &&
      input >= minimum &&
      input <= maximum &&
      input,
  )
}

export function shortText(maxLength: number): Schema<string> {
  return simple(
    { type: 'string', maxLength },
    `Use text of at most ${maxLength} characters.`,
    (input) => typeof input === 'string' && input.length <= maxLength && input.replaceAll('\0', ''),
  )
}

export function oneOf(choices: readonly string[]): Schema<string> {
  return simple(
    { type: 'string', enum: choices },
    `Use one of: ${choices.join(', ')}.`,
    (input) => typeof input === 'string' && choices.includes(input) && input,
  )
}

export const moment: Schema<Date> = simple(
  { type: 'string', format: 'date-time' },
  'Use an instant with a time zone, like 2027-03-12T09:00:00Z.',
  (input) => {
    // A "+" that was not escaped in the query arrives as a space.
    const text = typeof input === 'string' ? input.replace(' ', '+') : ''
    return (
      INSTANT.test(text) && text >= '0002' && Date.parse(text) < Date.UTC(9999, 0) && new Date(text)
    )
  },
)

/** One value, a list, or `{ in, notIn }`. */
export function listOfValues(item: Schema): Schema<{ in?: unknown[]; notIn?: unknown[] }> {
  const describe = (): JsonSchema => {
    const { $schema: _dialect, ...items } = describeSchema(item)
    const list = { type: 'array', items, maxItems: MAX_VALUES }
    return {
      anyOf: [
        list,
        { type: 'object', properties: { in: list, notIn: list }, additionalProperties: false },
      ],
    }
  }
  const refuse = (message: string): StandardSchemaV1.FailureResult => ({ issues: [{ message }] })

  return defineSchema(describe, async (input) => {
    const lists: Record<string, unknown[]> = {}
    for (const [operator, given] of Object.entries(isPlainObject(input) ? input : { in: input })) {
      const values = [given].flat()
      if (operator !== 'in' && operator !== 'notIn')
        return refuse(`There is no operator "${operator}". Use in or notIn.`)
      if (values.length > MAX_VALUES) return refuse(`Give at most ${MAX_VALUES} values.`)

      const parsed: unknown[] = (lists[operator] = [])
      for (const value of values) {
        const result = await item['~standard'].validate(value)
        if (result.issues) return result
        parsed.push(result.value)
      }
    }
    return { value: lists }
  })
}
