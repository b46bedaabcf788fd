export { openApi } from './document.ts'
export type { OpenApiOptions } from './document.ts'
export type { Content, OpenApiDocument, Operation, Parameter } from './types.ts'
