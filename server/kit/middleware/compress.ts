import compression from 'compression'
import type { RequestHandler } from 'express'

/**
 * Brotli or gzip, as the client prefers. Event streams are left alone because a compressor
 * holds bytes back, and downloads because their ranges count the stored bytes.
 *
 * @example compress({ minimumBytes: 512 })
 */
export function compress({ minimumBytes = 1024 } = {}): RequestHandler {
  return compression({
    threshold: minimumBytes,
    filter: (req, res) =>
      !res.get('Content-Type')?.startsWith('text/event-stream') &&
      !res.hasHeader('Content-Range') &&
      !res.hasHeader('Content-Disposition') &&
      compression.filter(req, res),
  })
}
