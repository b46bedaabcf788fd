import { STATUS_CODES } from 'node:http'
import type { RouteInfo } from '../http/route-info.ts'
import { describeSchema } from '../http/schema.ts'
import type { JsonSchema } from '../http/schema.ts'
import { mapValues } from '../http/values.ts'
import type { Components } from './components.ts'
import type { Content, Operation } from './types.ts'

const PROBLEM: JsonSchema = {
  title: 'Problem',
  description: 'Problem details, as RFC 9457 defines them.',
  type: 'object',
  properties: {
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    errors: {
      description: 'Messages by field, when input was refused.',
      type: 'object',
      additionalProperties: { type: 'array', items: { type: 'string' } },
    },
  },
  required: ['type', 'title', 'status', 'detail'],
}

export function responsesOf(
  route: RouteInfo,
  components: Components,
  hint: string,
): Operation['responses'] {
  const { status = 200, docs } = route
  const add = (root: JsonSchema): Content[string] => ({
    schema: components.add(root, { root, side: 'output', hint: `${hint}Response` }),
  })

  let content: Content | undefined
  if (docs.produces) {
    content = { [docs.produces]: { schema: { type: 'string', format: 'binary' } } }
  } else if (status !== 204) {
    const { schema } = add(route.dto ? describeSchema(route.dto, 'output') : {})
    content = {
      'application/json': { schema: docs.isList ? { type: 'array', items: schema } : schema },
    }
  }

  return {
    [status]: { description: STATUS_CODES[status] ?? 'Success', content },
    ...mapValues(docs.otherStatuses ?? {}, (description) => ({ description, content })),
    default: { description: 'An error', content: { 'application/problem+json': add(PROBLEM) } },
  }
}
