import type { StandardSchemaV1 } from '@standard-schema/spec'
import { defineSchema, describeSchema } from '../http/schema.ts'
import type { DescribedSchema, JsonSchema, Schema } from '../http/schema.ts'
import { isPlainObject, ownValue } from '../http/values.ts'
import { integer, listOfValues, moment, oneOf, shortText } from './filter-values.ts'
import type { Fields } from './types.ts'

/** A parameter that takes one value or several: `tag=a`, `tag[in][]=a`, `tag[notIn][]=b`. */
export interface FieldFilter<Where, Value = never> {
  schema: Schema<Value>
  /** The rows that have any of the values. */
  where: (values: Value[]) => Where
}

export interface FilterDeclaration<Where, Order> {
  /** By parameter name. `ids` is one of these. */
  fields?: Record<string, FieldFilter<Where, unknown>>
  /** `{ created: 'createdAt' }` takes `createdAfter`, which includes its instant, and `createdBefore`. */
  ranges?: Record<string, keyof Where & string>
  /** The text fields that `search` looks in. */
  search?: readonly (keyof Where & string)[]
  /** The values of `order`. The first is the default. */
  orders: Record<string, Order>
  /** `cursor` pages take `cursor`, and `offset` pages `offset`. Both take `limit`. */
  page?: { by?: 'cursor' | 'offset'; limit?: number; maxLimit?: number }
}

/** Ready for a repository's `keysetPage` or `offsetPage`. */
export interface Filtered<Where, Order> {
  where: Where
  orderBy: Order
  limit: number
  cursor?: string
  offset?: number
  /** The parameters that narrow the list, as they were given, for a page to show. */
  given: Record<string, unknown>
}

/** Ties a filter's schema to its `where`, so that the values are typed. */
export function field<Where, Value>(
  schema: Schema<Value>,
  where: (values: Value[]) => Where,
): FieldFilter<Where, unknown> {
  return { schema, where: where as (values: unknown[]) => Where }
}

/** One query parameter: how to read it, and which rows it keeps. */
interface Parameter {
  schema: Schema
  where?: (value: never) => Fields
}

/** Added to links by mail and advertising services, and no business of ours. */
const TRACKING = /^(utm_\w+|fbclid|gclid)$/

/**
 * The `query` schema of a list. Any parameter or operator that is not declared is refused.
 *
 * @example
 * filters<Prisma.PostWhereInput, Prisma.PostOrderByWithRelationInput>({
 *   fields: { ids: field(PostId, (ids) => ({ id: { in: ids.map(PostId.toUuid) } })) },
 *   ranges: { created: 'createdAt' },
 *   orders: { newest: { createdAt: 'desc' } },
 * })
 */
export function filters<Where extends object, Order>(
  declaration: FilterDeclaration<Where, Order>,
): DescribedSchema<Filtered<Where, Order>> {
  const { orders, page: { limit = 20 } = {} } = declaration
  const parameters = parametersOf(declaration as FilterDeclaration<Fields, unknown>)
  const describe = (): JsonSchema => ({
    type: 'object',
    properties: Object.fromEntries(
      Object.entries(parameters).map(([name, { schema }]) => [name, describeSchema(schema)]),
    ),
    additionalProperties: false,
  })

  return defineSchema<Filtered<Where, Order>>(describe, async (input) => {
    const issues: StandardSchemaV1.Issue[] = []
    const values: Fields = {}
    const given: Fields = {}
    const conditions: Fields[] = []

    for (const [name, raw] of Object.entries(isPlainObject(input) ? input : {})) {
      const parameter = ownValue(parameters, name)
      if (!parameter && !TRACKING.test(name))
        issues.push({ path: [name], message: 'There is no such filter.' })
      if (!parameter || raw === '') continue

      const result = await parameter.schema['~standard'].validate(raw)
      if (result.issues)
        issues.push(...result.issues.map(({ message }) => ({ path: [name], message })))
      else if (!parameter.where) values[name] = result.value
      else {
        given[name] = raw
        conditions.push(parameter.where(result.value as never))
      }
    }
    if (issues.length > 0) return { issues }

    const { order = Object.keys(orders)[0], ...paging } = values
    return {
      value: {
        where: { AND: conditions } as Where,
        orderBy: orders[order as string] as Order,
        limit,
        ...paging,
        given,
      },
    }
  })
}

function parametersOf({
  fields = {},
  ranges = {},
  search,
  orders,
  page = {},
}: FilterDeclaration<Fields, unknown>): Record<string, Parameter> {
  const parameters: Record<string, Parameter> = {
    order: { schema: oneOf(Object.keys(orders)) },
    limit: { schema: integer(1, page.maxLimit ?? 100) },
    ...(page.by === 'offset'
      ? { offset: { schema: integer(0, 1_000_000) } }
      : { cursor: { schema: shortText(2000) } }),
  }

  for (const [name, { schema, where }] of Object.entries(fields)) {
    parameters[name] = {
      schema: listOfValues(schema),
      where: (lists: { in?: unknown[]; notIn?: unknown[] }) => ({
        AND: [lists.in ? where(lists.in) : {}, lists.notIn ? { NOT: where(lists.notIn) } : {}],
      }),
    }
  }
  for (const [name, column] of Object.entries(ranges)) {
    parameters[`${name}After`] = {
      schema: moment,
      where: (at: Date) => ({ [column]: { gte: at } }),
    }
    parameters[`${name}Before`] = {
      schema: moment,
      where: (at: Date) => ({ [column]: { lt: at } }),
    }
  }
  if (search) {
    parameters.search = {
      schema: shortText(200),
      where: (text: string) => ({
        OR: search.map((column) => ({
          [column]: { contains: literally(text), mode: 'insensitive' },
        })),
      }),
    }
  }
  return parameters
}

/** Prisma hands `contains` to LIKE as it is, where these three are not ordinary characters. */
function literally(text: string): string {
  return text.replaceAll(/[\\%_]/g, String.raw`\$&`)
}
