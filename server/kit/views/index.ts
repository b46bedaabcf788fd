export { renderer, rootTemplate, views } from './views.ts'
export type { ViewOptions } from './views.ts'
export { viteAssets } from './vite.ts'
export type { Assets, ViteOptions } from './vite.ts'
