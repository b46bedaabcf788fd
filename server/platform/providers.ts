import type { Storage } from '../kit/files/index.ts'
import { placeholder } from '../kit/http/index.ts'
import type { Database } from './database/database.ts'

// What features ask for. `app.ts` supplies each of them.

export const database = placeholder<Database>('database')
export const fileStorage = placeholder<Storage>('file storage')
export const appSecret = placeholder<string>('app secret')
export const maxFileBytes = placeholder<number>('file size limit')
