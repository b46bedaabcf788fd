// The thread that `apart.ts` starts.
import { parentPort } from 'node:worker_threads'
import type { ReadingOptions } from './options.ts'
import { read } from './read.ts'
import type { Reading } from './types.ts'

export interface Errand {
  bytes: Uint8Array
  options: ReadingOptions
}

/** The to-dos travel as text in batches, so that the main thread can take them in between requests. */
export type Answer = Omit<Reading, 'todos'> & { batches: string[] }

const BATCH = 1000

parentPort?.once('message', ({ bytes, options }: Errand) => {
  void read(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options).then(
    ({ todos, ...reading }) => {
      const batches = Array.from({ length: Math.ceil(todos.length / BATCH) }, (_nothing, index) =>
        JSON.stringify(todos.slice(index * BATCH, (index + 1) * BATCH)),
      )
      parentPort?.postMessage({ ...reading, batches } satisfies Answer)
    },
  )
})
