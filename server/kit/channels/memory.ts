import type { Broker, ChannelEvent, Receiver } from './broker.ts'

/**
 * For one process.
 *
 * @example memoryBroker({ history: 50 })
 */
export function memoryBroker({ history = 0 } = {}): Broker {
  const kept = new Map<string, ChannelEvent[]>()
  const receivers: Receiver[] = []
  // Ids go on rising after a restart, so a client's last one cannot hide new events.
  let count = Date.now() * 1000

  return {
    listen: (receiver) => Promise.resolve(void receivers.push(receiver)),

    publish(channel, data) {
      const event = { channel, data, id: String(++count).padStart(20, '0') }
      if (history > 0) kept.set(channel, [...(kept.get(channel) ?? []), event].slice(-history))
      for (const receiver of receivers) receiver.event(event)
      return Promise.resolve()
    },

    history:
      history > 0
        ? (channel, limit) => Promise.resolve(kept.get(channel)?.slice(-limit) ?? [])
        : undefined,

    close: () => Promise.resolve(),
  }
}
