export { generate } from './generate.ts'
export type { Generated } from './generate.ts'
export type { CodegenConfig } from './config.ts'
export { codegenPlugin } from './vite.ts'
