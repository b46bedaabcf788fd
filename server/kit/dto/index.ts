export { dto } from './dto.ts'
export type { Dto } from './dto.ts'
export { listOf } from './shape.ts'
