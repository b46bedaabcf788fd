import { requestUnit } from '../kit/data/index.ts'
import type { Signer, Storage } from '../kit/files/index.ts'
import { placeholder, provider } from '../kit/http/index.ts'
import type { Database, Work } from './database/database.ts'
import type { JobQueue } from './jobs.ts'

// What features ask for. `app.ts` supplies each placeholder.

export const database = placeholder<Database>('database')
export const fileStorage = placeholder<Storage>('file storage')
export const fileSigner = placeholder<Signer>('file signer')
export const jobQueue = placeholder<JobQueue>('job queue')
export const appSecret = placeholder<string>('app secret')
export const maxFileBytes = placeholder<number>('file size limit')

export const unitOfWork = requestUnit(database)

/** What a service is made from, in a request or outside one. */
export interface Tools {
  unit: Work
  storage: Storage
  queue: JobQueue
}

export const tools = provider(
  { provide: { unit: unitOfWork, storage: fileStorage, queue: jobQueue } },
  ({ unit, storage, queue }): Tools => ({ unit, storage, queue }),
)
