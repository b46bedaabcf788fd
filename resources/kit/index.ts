export { resolvePageComponent } from './pages.ts'
export { routeHelpers } from './routes.ts'
export type { RouteHelpers, RouteTable } from './routes.ts'
