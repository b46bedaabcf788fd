import type { JsonSchema } from '../http/schema.ts'
import { mapValues } from '../http/values.ts'
import type { Content, OpenApiDocument, Operation } from '../openapi/types.ts'
import { importPath } from './config.ts'
import type { CodegenConfig } from './config.ts'
import { declareType, identifier, literal, paragraphs, printType, sorted } from './print.ts'

const CLIENT = `export interface Options extends ClientOptions {
  /** Sent as a bearer token. A function is asked before each request. */
  token?: string | (() => string | undefined)
}

/** An openapi-fetch client. A body that holds a file is sent as a multipart form. */
export function createClient({ token, ...options }: Options = {}): Client<Paths> {
  const client = createFetchClient<Paths>({ bodySerializer: serialize, ...options })
  client.use({
    onRequest({ request }) {
      const bearer = typeof token === 'function' ? token() : token
      if (bearer) request.headers.set('Authorization', \`Bearer \${bearer}\`)
    },
  })
  return client
}

function serialize(body: unknown): string | FormData {
  const fields = Object.entries(body ?? {}).flatMap(([name, value]: [string, unknown]) =>
    [value].flat().map((item) => [name, item] as const),
  )
  if (!fields.some(([, value]) => value instanceof Blob)) return JSON.stringify(body)

  const form = new FormData()
  for (const [name, value] of fields) {
    if (value !== undefined) form.append(name, value instanceof Blob ? value : String(value ?? ''))
  }
  return form
}`

/** The file's own names, and the globals that it needs. A shape of such a name gets a suffix. */
const TAKEN = /^(Paths|Options|Client|ClientOptions|Blob|FormData|Record)$/

/** `openapi.json`, the client in `api.ts`, and `schemas.ts`. */
export function apiFiles(
  config: CodegenConfig,
  apiImport: string,
): Record<string, string | object> {
  const { api } = config
  if (!api) return {}
  const { paths, components } = withFreeNames(api)
  const print = (schema: JsonSchema): string => printType(schema, config.fallbackType)
  const shapes = sorted(Object.entries(components.schemas))
  const operations = all(mapValues(paths, (methods) => all(mapValues(methods, describe))))
  const fetcher = literal(importPath(config, 'openapi-fetch'))

  const schemas = paragraphs(
    `import { z } from ${literal(importPath(config, 'zod'))}\nimport type * as api from ${literal(apiImport)}`,
    `const $defs = ${JSON.stringify(components.schemas, null, 2).replaceAll('#/components/schemas/', '#/$defs/')}`,
    `function schema<Shape>(name: keyof typeof $defs): z.ZodType<Shape> {
  return z.fromJSONSchema({ $ref: \`#/$defs/\${name}\`, $defs } as never) as z.ZodType<Shape>
}`,
    shapes
      .map(
        ([name]) =>
          `export const ${identifier(name)} = schema<api.${identifier(name)}>(${literal(name)})`,
      )
      .join('\n'),
  )

  return {
    'openapi.json': api,
    'api.ts': paragraphs(
      `import createFetchClient from ${fetcher}\nimport type { Client, ClientOptions } from ${fetcher}`,
      CLIENT,
      declareType('Paths', print(operations)),
      ...shapes.map(([name, schema]) => declareType(identifier(name), print(schema))),
    ),
    ...(config.zod && { 'schemas.ts': schemas }),
  }
}

function withFreeNames(api: OpenApiDocument): OpenApiDocument {
  const free = (name: string): string => name.replace(TAKEN, '$1Shape')
  const json = JSON.stringify(api).replaceAll(/(?<="#\/components\/schemas\/)[^"]+/g, free)
  const { components, ...rest } = JSON.parse(json) as OpenApiDocument
  const schemas = Object.entries(components.schemas).map(
    ([name, schema]) => [free(name), schema] as const,
  )
  return { ...rest, components: { ...components, schemas: Object.fromEntries(schemas) } }
}

/** An operation in the shape that openapi-fetch takes its types from. */
function describe({ summary, parameters, requestBody, responses }: Operation): JsonSchema {
  const places = [...new Set(parameters.map((parameter) => parameter.in))].map((place) => {
    const here = parameters.filter((parameter) => parameter.in === place)
    const properties = Object.fromEntries(
      here.map(({ name, schema, description }) => [name, { ...schema, description }]),
    )
    const required = here.filter((parameter) => parameter.required).map(({ name }) => name)
    return [place, { type: 'object', properties, required }] as const
  })
  const required = places.filter(([, group]) => group.required.length > 0).map(([place]) => place)
  const none = { query: { anyOf: [] } }

  return {
    description: summary,
    ...all({
      parameters: {
        type: 'object',
        properties: { ...none, ...Object.fromEntries(places) },
        required,
      },
      ...(requestBody && { requestBody: holding(requestBody.content) }),
      responses: all(mapValues(responses, ({ content }) => holding(content))),
    }),
  }
}

function holding(content: Content | undefined): JsonSchema {
  if (!content) return { type: 'object', properties: { content: { anyOf: [] } } }
  return all({ content: all(mapValues(content, ({ schema }) => schema)) })
}

/** An object that has all of these members. */
function all(properties: Record<string, JsonSchema>): JsonSchema {
  return { type: 'object', properties, required: Object.keys(properties) }
}
