import * as ws from 'ws'
import type { ChannelEvent } from './broker.ts'

/** Exported by ws, but missing from its types. */
const { Sender } = ws as unknown as { Sender: { frame(data: Buffer, options: object): Buffer[] } }
const TEXT = { fin: true, opcode: 1, mask: false, readOnly: true, rsv1: false }

const lastFramed = new WeakMap<ChannelEvent, { events: readonly ChannelEvent[]; bytes: Buffer }>()

/** The events as WebSocket frames. Sockets that keep pace are given the same ones, and share the bytes. */
export function framesOf(events: readonly ChannelEvent[]): Buffer {
  const [first] = events
  const known = first && lastFramed.get(first)
  const isSame =
    known?.events.length === events.length &&
    known.events.every((event, index) => event === events[index])
  if (isSame) return known.bytes

  const bytes = Buffer.concat(events.flatMap(({ data }) => Sender.frame(Buffer.from(data), TEXT)))
  if (first) lastFramed.set(first, { events, bytes })
  return bytes
}
