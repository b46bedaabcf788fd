import type { RouteInfo } from '../../kit/http/index.ts'
import { openApi } from '../../kit/openapi/index.ts'
import type { OpenApiDocument } from '../../kit/openapi/index.ts'

export function apiDocument(routes: Iterable<RouteInfo>): OpenApiDocument {
  return openApi([...routes], {
    info: {
      title: 'Longhouse',
      version: '1',
      description: 'The projects that you are a member of, and all that is in them.',
    },
    servers: [{ url: '/' }],
    include: ({ name }) => name.startsWith('api.'),
  })
}
