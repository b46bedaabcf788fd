export { diskBackend } from './disk.ts'
export { Storage } from './storage.ts'
export type { Backend, FileChanges, FileObject, NewFile } from './storage.ts'
