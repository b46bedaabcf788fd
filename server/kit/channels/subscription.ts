import type { Awaitable } from '../http/values.ts'
import type { ChannelEvent } from './broker.ts'

export interface BacklogOptions {
  /** How many live events may wait to be read. Default: 1,000. */
  backlog?: number
  /** Which to drop when it is full. Default: `oldest`. */
  drop?: 'oldest' | 'newest'
  /** Told when events may have been missed: dropped here, or lost with a connection. */
  onGap?: () => void
}

export interface Consumer {
  /** Handles what is waiting first, unless told not to. Rejects if the handler failed. */
  stop: (options?: { drain?: boolean }) => Promise<void>
}

/** The events of some channels, for one reader. Leaving a `for await` loop closes it. */
export class Subscription implements AsyncIterable<ChannelEvent>, AsyncDisposable {
  readonly #options: BacklogOptions
  readonly #channels: Set<string>
  readonly #onLeave: (channel: string) => void
  /** For each channel, the last id that its reader has had or that history will bring. */
  readonly #replayedTo = new Map<string, string>()
  #history: ChannelEvent[] = []
  #live: ChannelEvent[] = []
  #wake: (() => void) | undefined

  constructor(channels: string[], options: BacklogOptions, onLeave: (channel: string) => void) {
    this.#channels = new Set(channels)
    this.#options = options
    this.#onLeave = onLeave
  }

  /** Leaves some channels. Events that are already waiting can still be read. */
  leave(...channels: string[]): void {
    for (const channel of channels) if (this.#channels.delete(channel)) this.#onLeave(channel)
    this.#wake?.()
  }

  /** Leaves every channel, and forgets what is waiting. */
  close(): void {
    this.#history = []
    this.#live = []
    this.leave(...this.#channels)
  }

  /** Handles each event in the background, one at a time. A failure closes the subscription. */
  consume(handle: (event: ChannelEvent) => Awaitable<unknown>): Consumer {
    const running = (async (): Promise<void> => {
      for await (const event of this) await handle(event)
    })()
    running.catch(() => undefined)

    return {
      stop: ({ drain = true } = {}) => {
        if (drain) this.leave(...this.#channels)
        else this.close()
        return running
      },
    }
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<ChannelEvent> {
    try {
      for (;;) {
        const event = this.#history.shift() ?? this.#live.shift()
        if (event) yield event
        else if (this.#channels.size === 0) return
        else await this.#arrival()
      }
    } finally {
      this.close()
    }
  }

  /** All the events that are waiting, as soon as there is one. None means that it has ended. */
  async take(): Promise<ChannelEvent[]> {
    while (this.#history.length + this.#live.length === 0 && this.#channels.size > 0) {
      await this.#arrival()
    }
    const events =
      this.#history.length > 0 ? this.#history.splice(0).concat(this.#live) : this.#live
    this.#live = []
    return events
  }

  [Symbol.asyncDispose](): Promise<void> {
    return Promise.resolve(this.close())
  }

  /** @internal */
  deliver(event: ChannelEvent): void {
    if (!this.#isNew(event)) return
    const { backlog = 1000, drop = 'oldest' } = this.#options
    this.#live.push(event)
    this.#wake?.()
    if (this.#live.length <= backlog) return

    if (drop === 'oldest') this.#live.shift()
    else this.#live.pop()
    this.reportGap()
  }

  /** @internal History waits apart from the backlog, so that it cannot overflow it. */
  replay(events: ChannelEvent[]): void {
    this.#history = events
    for (const { channel, id = '' } of events) this.#replayedTo.set(channel, id)
    this.#live = this.#live.filter((event) => this.#isNew(event))
  }

  /** @internal */
  reportGap(): void {
    this.#options.onGap?.()
  }

  #arrival(): Promise<void> {
    return new Promise((resolve) => (this.#wake = resolve))
  }

  #isNew({ channel, id }: ChannelEvent): boolean {
    return id === undefined || id > (this.#replayedTo.get(channel) ?? '')
  }
}
