import { InvalidInput, provider } from '../../kit/http/index.ts'
import { networkOf } from '../../kit/middleware/index.ts'
import type { Store } from '../../kit/stores/index.ts'
import type { UserId } from './person.ts'

interface Allowance {
  key: string
  limit: number
  seconds: number
}

/** Returns nothing for a wrong guess. */
type Guess<T> = () => Promise<T | undefined>

const QUARTER_HOUR = 15 * 60
const HOUR = 60 * 60
const DAY = 24 * HOUR

/** Limits guesses, and mail that a stranger can cause. */
export class Throttle {
  readonly #counters: Store
  readonly #network: string

  constructor(counters: Store, network: string) {
    this.#counters = counters
    this.#network = network
  }

  /**
   * The tight limit is for one account from one network, so a stranger cannot cheaply lock
   * somebody out; the loose ones stop guesses that are spread about.
   *
   * @param field where a form shows the refusal
   */
  async password<T>(email: string, field: string, guess: Guess<T>): Promise<T | undefined> {
    const own = `${email} from ${this.#network}`
    const allowances = [
      { key: own, limit: 10, seconds: QUARTER_HOUR },
      { key: `network ${this.#network}`, limit: 100, seconds: QUARTER_HOUR },
      { key: `account ${email}`, limit: 100, seconds: QUARTER_HOUR },
    ]
    const result = await this.#attempt(allowances, field, guess)
    if (result !== undefined) await this.#counters.delete(own)
    return result
  }

  /** Six digits are few, and only somebody who has the password gets this far. */
  code<T>(userId: UserId, guess: Guess<T>): Promise<T | undefined> {
    const allowances = [
      { key: `codes of ${userId}`, limit: 10, seconds: QUARTER_HOUR },
      { key: `day's codes of ${userId}`, limit: 30, seconds: DAY },
    ]
    return this.#attempt(allowances, 'code', guess)
  }

  /** Counts an address whether or not it has an account, so a refusal tells nothing. */
  async mailTo(email: string): Promise<void> {
    await this.#count({ key: `mail from ${this.#network}`, limit: 60, seconds: HOUR }, 'email')
    await this.#count({ key: `mail to ${email}`, limit: 5, seconds: HOUR }, 'email')
  }

  /** An attempt counts before it is made, so parallel guesses cannot slip past the limit. */
  async #attempt<T>(
    allowances: Allowance[],
    field: string,
    guess: Guess<T>,
  ): Promise<T | undefined> {
    for (const allowance of allowances) await this.#count(allowance, field)
    const result = await guess()
    if (result === undefined) return undefined

    for (const { key, seconds } of allowances)
      await this.#counters.increment(key, { seconds, by: -1 })
    return result
  }

  async #count({ key, limit, seconds }: Allowance, field: string): Promise<void> {
    const { count, secondsLeft } = await this.#counters.increment(key, { seconds })
    if (count <= limit) return

    throw new InvalidInput(
      { [field]: `Too many attempts. Try again in ${describeWait(secondsLeft)}.` },
      { status: 429, headers: { 'Retry-After': String(Math.ceil(secondsLeft)) } },
    )
  }
}

export const throttle = provider(
  { name: 'throttle' },
  ({ req, stores }) => new Throttle(stores.get('sign-ins'), networkOf(req)),
)

function describeWait(seconds: number): string {
  if (seconds <= 60) return 'a minute'
  return seconds > HOUR
    ? `${Math.ceil(seconds / HOUR)} hours`
    : `${Math.ceil(seconds / 60)} minutes`
}
