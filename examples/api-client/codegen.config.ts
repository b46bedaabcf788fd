import type { CodegenConfig } from 'longhouse/codegen'
import { listRoutes } from 'longhouse/http'
import { openApi } from 'longhouse/openapi'
import { controllers } from './routes.ts'

const routes = listRoutes(controllers)

export default {
  routes,
  api: openApi(routes, { info: { title: 'Notes', version: '1' } }),
  zod: true,
  output: 'generated',
  files: { 'routes.ts': false, 'routes.json': false, 'openapi.json': false },
} satisfies CodegenConfig
