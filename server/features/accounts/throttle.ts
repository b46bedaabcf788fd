import { InvalidInput, provider } from '../../kit/http/index.ts'
import { networkOf } from '../../kit/middleware/index.ts'
import type { Store } from '../../kit/stores/index.ts'

const WINDOW_SECONDS = 15 * 60

/**
 * Counts wrong passwords three ways. The tight limit is for one account from one network, so a
 * stranger cannot cheaply lock somebody out; the loose ones stop guesses that are spread about.
 */
export class SignInThrottle {
  readonly #counters: Store
  readonly #network: string

  constructor(counters: Store, network: string) {
    this.#counters = counters
    this.#network = network
  }

  /** An attempt counts before it is made, so parallel guesses cannot slip past the limit. */
  async attempt<T>(
    email: string,
    tryPassword: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const own = `${email} from ${this.#network}`
    const shared = [`network ${this.#network}`, `account ${email}`]
    await this.#count(own, 10)
    for (const key of shared) await this.#count(key, 100)

    const result = await tryPassword()
    if (result === undefined) return undefined

    await this.#counters.delete(own)
    for (const key of shared)
      await this.#counters.increment(key, { seconds: WINDOW_SECONDS, by: -1 })
    return result
  }

  async #count(key: string, limit: number): Promise<void> {
    const { count, secondsLeft } = await this.#counters.increment(key, { seconds: WINDOW_SECONDS })
    if (count <= limit) return

    const minutes = Math.ceil(secondsLeft / 60)
    throw new InvalidInput(
      {
        email: `Too many attempts. Try again in ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`,
      },
      { status: 429, headers: { 'Retry-After': String(Math.ceil(secondsLeft)) } },
    )
  }
}

export const signInThrottle = provider(
  { name: 'sign-in throttle' },
  ({ req, stores }) => new SignInThrottle(stores.get('sign-ins'), networkOf(req)),
)
