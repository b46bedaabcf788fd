import type { RouteInfo } from '../../kit/http/index.ts'
import { openApi } from '../../kit/openapi/index.ts'
import type { OpenApiDocument } from '../../kit/openapi/index.ts'
import { PASSWORD_FLOW } from './bearer.ts'

export function apiDocument(routes: Iterable<RouteInfo>, basePath = ''): OpenApiDocument {
  const document = openApi([...routes], {
    info: {
      title: 'Longhouse',
      version: '1',
      description: 'The projects that you are a member of, and all that is in them.',
    },
    servers: [{ url: basePath || '/' }],
    include: ({ name }) => name.startsWith('api.'),
  })
  const flows = { password: { ...PASSWORD_FLOW, tokenUrl: basePath + PASSWORD_FLOW.tokenUrl } }
  Object.assign(document.components.securitySchemes.password ?? {}, { flows })
  return document
}
