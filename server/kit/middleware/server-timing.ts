import type { Request, RequestHandler } from 'express'
import onHeaders from 'on-headers'
import { Slot } from '../http/slot.ts'

const measurements = new Slot<Request, string[]>()

/**
 * Reports the time until the response started, and each `timed` step, in `Server-Timing`.
 *
 * @example createApp({ middleware: [serverTiming()] }, routes)
 */
export function serverTiming(): RequestHandler {
  return (req, res, next) => {
    const startedAt = performance.now()
    const steps: string[] = []
    measurements.set(req, steps)
    onHeaders(res, () =>
      res.append('Server-Timing', [...steps, since('total', startedAt)].join(', ')),
    )
    next()
  }
}

/** @example const rows = await timed(req, 'search', () => index.find(query)) */
export async function timed<T>(req: Request, name: string, work: () => Promise<T>): Promise<T> {
  const startedAt = performance.now()
  try {
    return await work()
  } finally {
    measurements.get(req)?.push(since(name, startedAt))
  }
}

function since(name: string, startedAt: number): string {
  return `${name.replaceAll(/[^\w.-]/g, '_')};dur=${(performance.now() - startedAt).toFixed(1)}`
}
