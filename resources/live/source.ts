import type { LiveEvent } from '../../server/features/live/index.ts'

export type LiveMessage = LiveEvent | { topic: 'lost' }

/** The server says something every 20 seconds. A dead connection may not report itself for minutes. */
const SILENCE = 50_000
const LONGEST_PAUSE = 15_000

/**
 * Keeps an event stream open. A browser's own reconnecting stops at the first error status.
 *
 * @returns a function that closes it
 */
export function keepListening(url: string, hear: (message: LiveMessage) => void): () => void {
  let source: EventSource | undefined
  let timer: ReturnType<typeof setTimeout> | undefined
  let pause = 500

  const after = (delay: number, action: () => void): void => {
    clearTimeout(timer)
    timer = setTimeout(action, delay)
  }
  const giveUp = (): void => {
    source?.close()
    hear({ topic: 'lost' })
    after(pause * (1 + Math.random() / 2), connect)
    pause = Math.min(pause * 2, LONGEST_PAUSE)
  }
  const connect = (): void => {
    after(SILENCE, giveUp)
    source = new EventSource(url)
    source.addEventListener('error', giveUp)
    source.addEventListener('message', ({ data }) => {
      pause = 500
      after(SILENCE, giveUp)
      hear(JSON.parse(String(data)) as LiveEvent)
    })
  }

  connect()
  return () => {
    clearTimeout(timer)
    source?.close()
  }
}
