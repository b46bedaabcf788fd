export { idKind } from './ids.ts'
export type { Id, IdKind } from './ids.ts'
