import type { RouteInfo } from '../http/route-info.ts'
import { describeSchema } from '../http/schema.ts'
import type { JsonSchema, Schema } from '../http/schema.ts'
import { isPlainObject } from '../http/values.ts'
import { pathTemplate } from '../http/urls.ts'
import type { Components } from './components.ts'
import { dereference, propertiesOf, requiredOf } from './json-schema.ts'
import type { Content, Operation, Parameter } from './types.ts'

interface Context {
  components: Components
  /** The operation's name in PascalCase. */
  hint: string
}

export function parametersOf({ input }: RouteInfo, path: string, context: Context): Parameter[] {
  const inPath = Object.keys(pathTemplate(path).params).map((name): Parameter => {
    const root = input.params[name] ? describeSchema(input.params[name]) : { type: 'string' }
    const schema = context.components.add(root, { root, side: 'input', hint: context.hint })
    return { name, in: 'path', required: true, schema }
  })
  return [
    ...inPath,
    ...membersOf(input.query, 'query', context),
    ...membersOf(input.headers, 'header', context),
    ...membersOf(input.cookies, 'cookie', context),
  ]
}

function membersOf(
  schema: Schema | undefined,
  place: Parameter['in'],
  context: Context,
): Parameter[] {
  const root = schema ? describeSchema(schema) : {}
  const whole = dereference(root, root)
  return propertiesOf(whole)
    .flatMap(spelledOut)
    .map(([name, member]) => ({
      name,
      in: place,
      required: requiredOf(whole).includes(name),
      description: member.description as string | undefined,
      style: dereference(member, root).type === 'object' ? 'deepObject' : undefined,
      schema: context.components.add(member, { root, side: 'input', hint: context.hint }),
    }))
}

/** No one style covers "a list or an object", so `tag` and `tag[notIn]` are each a parameter. */
function spelledOut([name, member]: [string, JsonSchema]): [string, JsonSchema][] {
  const [list, operators, ...others] = (member.anyOf ?? []) as JsonSchema[]
  if (list?.type !== 'array' || operators?.type !== 'object' || others.length > 0)
    return [[name, member]]
  return [
    [name, list],
    ...propertiesOf(operators).map(([key, each]): [string, JsonSchema] => [
      `${name}[${key}]`,
      each,
    ]),
  ]
}

/** Files travel only in a multipart body, so the other types are described without them. */
export function bodyOf(
  { input }: RouteInfo,
  { components, hint }: Context,
): Operation['requestBody'] {
  if (!input.body) return undefined
  const described = describeSchema(input.body)
  const whole = dereference(described, described)
  const add = (root: JsonSchema, suffix: string): Content[string] => ({
    schema: components.add(root, { root, side: 'input', hint: hint + suffix }),
  })
  const variant = (members: [string, JsonSchema][]): JsonSchema => ({
    ...whole,
    title: undefined,
    $defs: described.$defs,
    properties: Object.fromEntries(members),
  })

  const members = propertiesOf(whole)
  const files = members.filter(([, member]) => isFile(member) || isFile(member.items))
  const content: Content = {}
  if (!files.some(([name]) => requiredOf(whole).includes(name))) {
    const others = members.filter((member) => !files.includes(member))
    const plain = add(files.length > 0 ? variant(others) : described, 'Body')
    content['application/json'] = content['application/x-www-form-urlencoded'] = plain
  }
  if (files.length > 0) {
    const typed = members.map(([name, member]): [string, JsonSchema] => [name, asBinary(member)])
    content['multipart/form-data'] = add(variant(typed), 'Form')
  }
  return { required: true, content }
}

function isFile(schema: unknown): schema is JsonSchema & { format: 'binary' } {
  return isPlainObject(schema) && schema.format === 'binary'
}

function asBinary(member: JsonSchema): JsonSchema {
  if (isFile(member.items)) return { ...member, items: asBinary(member.items) }
  return member.format === 'binary' ? { type: 'string', ...member } : member
}
