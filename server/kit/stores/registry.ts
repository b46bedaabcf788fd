import { memoryStore } from './memory.ts'
import type { Store } from './store.ts'

export interface StoreRegistry {
  get(name: string): Store
}

/**
 * Stores by name. Sessions look for `sessions`, rate limits for `rate-limits` and the response
 * cache for `responses`. A name that is not listed is made once, by `create`.
 *
 * @example createApp({ stores: storeRegistry({ create: (name) => redis.namespace(name) }) }, routes)
 */
export function storeRegistry({
  named = {},
  create = memoryStore,
}: { named?: Record<string, Store>; create?: (name: string) => Store } = {}): StoreRegistry {
  const stores = new Map(Object.entries(named))
  return {
    get(name) {
      let store = stores.get(name)
      if (!store) stores.set(name, (store = create(name)))
      return store
    },
  }
}
