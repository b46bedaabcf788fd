import { timingSafeEqual } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { bearerToken, invalidToken } from '../../kit/auth/index.ts'
import { anyone, controller, json, notFound, provider, text } from '../../kit/http/index.ts'
import { appMetrics, database } from '../../platform/providers.ts'
import { hashOf } from '../../platform/secrets.ts'

/** Asked every few seconds, so they stay out of the log. */
export const PROBE_PATHS = ['/healthz', '/readyz', '/metrics']

const PATIENCE = 2000

const scraper = provider(
  { name: 'metrics token', provide: { metrics: appMetrics } },
  ({ req, metrics }) => {
    if (!metrics) throw notFound()
    const digestOf = (token = ''): Buffer => Buffer.from(hashOf(token))
    if (!timingSafeEqual(digestOf(bearerToken(req)), digestOf(metrics.token))) throw invalidToken()
    return metrics
  },
)

export const healthController = controller(
  {
    name: 'health',
    access: anyone,
    options: { session: false },
    responseHeaders: { 'Cache-Control': 'no-store' },
    onError: (error) => json({ status: 'error', detail: error.message }).status(error.status),
  },
  (route) => ({
    /** The process answers. A restart would not mend a database that is away, so none is asked. */
    live: route.get('/healthz', () => ({ status: 'ok' })),

    /** Storage is left out: without it most pages still work, and every server would be dropped at once. */
    ready: route.get('/readyz', { provide: { db: database } }, async ({ db, stores }) => {
      const [hasDatabase, hasSessions] = await Promise.all([
        answers(db.$queryRaw`SELECT 1`),
        answers(stores.get('health').get('probe')),
      ])
      const isReady = hasDatabase && hasSessions
      return json({
        status: isReady ? 'ok' : 'unavailable',
        database: hasDatabase,
        sessions: hasSessions,
      }).status(isReady ? 200 : 503)
    }),

    metrics: route.get(
      '/metrics',
      { access: scraper, provide: { metrics: scraper } },
      async ({ metrics }) => {
        const report = await metrics.report()
        return text(report.text).header('Content-Type', report.type)
      },
    ),
  }),
)

function answers(question: Promise<unknown>): Promise<boolean> {
  const answer = question.then(
    () => true,
    () => false,
  )
  return Promise.race([answer, sleep(PATIENCE, false, { ref: false })])
}
