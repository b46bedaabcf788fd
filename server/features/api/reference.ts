import { z } from 'zod'
import type { Content, OpenApiDocument, Operation } from '../../kit/openapi/index.ts'

// The OpenAPI document, flattened into the tables of the reference page.

interface Field {
  name: string
  type: string
  /** The named shape that it is or holds. */
  shape: string | undefined
  isRequired: boolean
  notes: string
}

interface Entry extends Pick<Operation, 'operationId' | 'summary' | 'description'> {
  method: string
  path: string
  query: Field[]
  body: Field[]
  status: string
  returns: string | undefined
}

export interface Reference {
  sections: { name: string; entries: Entry[] }[]
  shapes: { name: string; fields: Field[] }[]
}

const Shape = z.object({
  $ref: z.string().optional(),
  title: z.string().optional(),
  type: z.union([z.string(), z.array(z.string())]).optional(),
  format: z.string().optional(),
  pattern: z.string().optional(),
  enum: z.array(z.unknown()).optional(),
  description: z.string().optional(),
  default: z.unknown().optional(),
  maxLength: z.number().optional(),
  maximum: z.number().optional(),
  required: z.array(z.string()).optional(),
  properties: z.record(z.string(), z.unknown()).optional(),
  items: z.unknown().optional(),
  anyOf: z.array(z.unknown()).optional(),
})

export function referenceOf({ paths, tags, components }: OpenApiDocument): Reference {
  const operations = Object.entries(paths).flatMap(([path, byMethod]) =>
    Object.entries(byMethod).map(([method, operation]) => ({ path, method, operation })),
  )
  const bodyFields = (content: Content = {}): Field[] => {
    const schema = (content['multipart/form-data'] ?? content['application/json'])?.schema ?? {}
    return fieldsOf(components.schemas[shapeName(schema) ?? ''] ?? schema)
  }

  const sections = tags.map(({ name }) => ({
    name,
    entries: operations
      .filter(({ operation }) => operation.tags?.includes(name))
      .map(({ path, method, operation }): Entry => {
        const [status = '', response] = Object.entries(operation.responses)[0] ?? []
        return {
          ...operation,
          path,
          method: method.toUpperCase(),
          query: operation.parameters
            .filter((each) => each.in === 'query' && !each.name.includes('['))
            .map((each) => toField(each.name, each.schema, each.required)),
          body: bodyFields(operation.requestBody?.content),
          status,
          returns: shapeName(response?.content?.['application/json']?.schema ?? {}),
        }
      }),
  }))
  const shapes = Object.entries(components.schemas)
    .filter(([, schema]) => 'title' in schema)
    .map(([name, schema]) => ({ name, fields: fieldsOf(schema) }))
  return { sections, shapes }
}

function fieldsOf(schema: unknown): Field[] {
  const { properties = {}, required = [] } = Shape.parse(schema)
  return Object.entries(properties).map(([name, member]) =>
    toField(name, member, required.includes(name)),
  )
}

function toField(name: string, schema: unknown, isRequired: boolean): Field {
  const shape = Shape.parse(schema)
  const notes = [
    shape.description,
    shape.maxLength && `At most ${shape.maxLength.toLocaleString('en')} characters.`,
    shape.maximum && shape.maximum < 2 ** 31 - 1 && `At most ${shape.maximum}.`,
    shape.default !== undefined && `Default: ${JSON.stringify(shape.default)}.`,
  ]
  return {
    name,
    isRequired,
    type: typeOf(schema),
    shape: shapeName(schema),
    notes: notes.filter(Boolean).join(' '),
  }
}

function shapeName(schema: unknown): string | undefined {
  const { $ref, items, anyOf } = Shape.parse(schema)
  const inner = items ?? anyOf?.[0]
  return $ref?.split('/').at(-1) ?? (inner ? shapeName(inner) : undefined)
}

function typeOf(schema: unknown): string {
  const shape = Shape.parse(schema)
  const idPrefix = /^\^(\w+_)\[0-7\]/.exec(shape.pattern ?? '')?.[1]

  if (shape.anyOf) return shape.anyOf.map(typeOf).join(' or ')
  if (shape.items) return `list of ${typeOf(shape.items)}`
  if (shape.enum) return shape.enum.join(' | ')
  if (shape.format === 'binary') return 'file'
  if (idPrefix) return `${idPrefix}…`
  return shapeName(schema) ?? shape.format ?? [shape.type ?? 'any'].flat().join(' or ')
}
