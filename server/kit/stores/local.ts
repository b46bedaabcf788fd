import type { Count, StoreDriver } from './store.ts'

export interface Entry {
  key: string
  value: string
  expiresAt?: number
}

/** Where a store that belongs to one process keeps its entries. */
export interface Shelf {
  read(key: string): Promise<Entry | undefined>
  write(entry: Entry): Promise<void>
  remove(key: string): Promise<void>
  list(): AsyncIterable<Entry> | Iterable<Entry>
}

const SWEEP_INTERVAL = 60_000

/** Expiry and atomic operations over a shelf. Operations run one at a time. */
export class LocalDriver implements StoreDriver {
  readonly #shelf: Shelf
  #turn: Promise<unknown> = Promise.resolve()
  #sweptAt = Date.now()

  constructor(shelf: Shelf) {
    this.#shelf = shelf
  }

  get(key: string, renewFor?: number): Promise<string | undefined> {
    return this.#withEntry(key, async (entry) => {
      if (entry?.expiresAt && renewFor) await this.#write(key, entry.value, renewFor)
      return entry?.value
    })
  }

  set(key: string, value: string, lifetime?: number): Promise<void> {
    return this.#inTurn(() => this.#write(key, value, lifetime))
  }

  swap(
    key: string,
    expected: string,
    value: string | undefined,
    lifetime?: number,
  ): Promise<boolean> {
    return this.#withEntry(key, async (entry) => {
      if (entry?.value !== expected) return false
      await (value === undefined ? this.#shelf.remove(key) : this.#write(key, value, lifetime))
      return true
    })
  }

  increment(key: string, by: number, lifetime: number): Promise<Count> {
    return this.#withEntry(key, async (entry) => {
      const count = Number(entry?.value ?? 0) + by
      const left = entry?.expiresAt ? entry.expiresAt - Date.now() : lifetime
      await this.#write(key, String(count), left)
      return { count, secondsLeft: left / 1000 }
    })
  }

  timeLeft(key: string): Promise<number | undefined> {
    return this.#withEntry(key, (entry) => entry && (entry.expiresAt ?? Infinity) - Date.now())
  }

  delete(key: string): Promise<void> {
    return this.#inTurn(() => this.#shelf.remove(key))
  }

  deleteAll(prefix: string): Promise<void> {
    return this.#inTurn(() => this.#removeWhere(({ key }) => key.startsWith(prefix)))
  }

  deleteExpired(): Promise<void> {
    return this.#inTurn(() => this.#removeWhere(isExpired))
  }

  async close(): Promise<void> {
    await this.#turn
  }

  async #write(key: string, value: string, lifetime?: number): Promise<void> {
    const now = Date.now()
    await this.#shelf.write({
      key,
      value,
      expiresAt: lifetime === undefined ? undefined : now + lifetime,
    })
    if (now - this.#sweptAt < SWEEP_INTERVAL) return

    this.#sweptAt = now
    await this.#removeWhere(isExpired)
  }

  async #removeWhere(isUnwanted: (entry: Entry) => boolean): Promise<void> {
    for await (const entry of this.#shelf.list()) {
      if (isUnwanted(entry)) await this.#shelf.remove(entry.key)
    }
  }

  #withEntry<T>(key: string, work: (entry: Entry | undefined) => T | Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      const entry = await this.#shelf.read(key)
      return work(entry && !isExpired(entry) ? entry : undefined)
    })
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(work)
    this.#turn = result.catch(() => undefined)
    return result
  }
}

function isExpired({ expiresAt = Infinity }: Entry): boolean {
  return expiresAt <= Date.now()
}
