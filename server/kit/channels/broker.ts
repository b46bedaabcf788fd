export interface ChannelEvent {
  channel: string
  data: string
  /** Rises with each event, and compares as text. Only brokers that keep history give one. */
  id?: string
}

export interface Receiver {
  event: (event: ChannelEvent) => void
  /** The connection was lost and is back, so events may have been missed. */
  gap: () => void
}

/** Carries events between processes. Every process hears every event, and picks out its own. */
export interface Broker {
  /** True if events go out in the order of the calls, so that none need wait for the one before. */
  readonly keepsOrder?: boolean
  /** Resolves once no later event can be missed unnoticed. */
  listen: (receiver: Receiver) => Promise<void>
  publish: (channel: string, data: string) => Promise<void>
  /** The newest events of a channel, oldest first. */
  history?: (channel: string, limit: number) => Promise<ChannelEvent[]>
  close: () => Promise<void>
}

/** For brokers that carry one string. JSON also keeps NUL and half characters safe. */
export function pack(channel: string, data: string): string {
  return JSON.stringify([channel, data])
}

/** Returns nothing for what another program sent under the same name. */
export function unpack(text: string): ChannelEvent | undefined {
  try {
    const [channel, data] = JSON.parse(text) as unknown[]
    return typeof channel === 'string' && typeof data === 'string' ? { channel, data } : undefined
  } catch {
    return undefined
  }
}
