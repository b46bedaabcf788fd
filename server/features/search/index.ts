export { searchApi } from './api.ts'
export { searchController } from './search.controller.ts'
export type { Suggestions } from './search.controller.ts'
