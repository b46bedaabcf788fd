import { LocalDriver } from './local.ts'
import type { Entry } from './local.ts'
import { Store } from './store.ts'

/** A store that lasts as long as the process. */
export function memoryStore(): Store {
  const entries = new Map<string, Entry>()
  return new Store(
    new LocalDriver({
      read: (key) => Promise.resolve(entries.get(key)),
      write: (entry) => Promise.resolve(void entries.set(entry.key, entry)),
      remove: (key) => Promise.resolve(void entries.delete(key)),
      list: () => entries.values(),
    }),
  )
}
