import { test as base, expect } from '@playwright/test'
import type { BrowserContext } from '@playwright/test'
import { trackVisits } from './waiting.ts'

export interface ConsoleErrors {
  /** For a context that the test makes itself. */
  watch: (context: BrowserContext) => void
  /** Names an error that the test causes on purpose. */
  allow: (pattern: RegExp) => void
  /** Chromium reports every 4xx and 5xx response as a console error. */
  allowStatus: (...statuses: number[]) => void
}

/**
 * Playwright's `test`, which also fails on a console error, an uncaught exception or a policy
 * violation, and whose pages can be waited for with `settled`.
 *
 * @example test('a refused form', async ({ page, consoleErrors }) => { consoleErrors.allowStatus(422) })
 */
export const test = base.extend<{ consoleErrors: ConsoleErrors }>({
  async context({ context }, provide) {
    await trackVisits(context)
    await provide(context)
  },

  consoleErrors: [
    async ({ context }, provide) => {
      const errors: string[] = []
      const allowed: RegExp[] = []
      const watch = (watched: BrowserContext): void => {
        watched.on('weberror', (event) => errors.push(event.error().message))
        watched.on(
          'console',
          (message) => message.type() === 'error' && errors.push(message.text()),
        )
      }
      watch(context)

      await provide({
        watch,
        allow: (pattern) => allowed.push(pattern),
        allowStatus: (...statuses) =>
          allowed.push(new RegExp(`^Failed to load resource.* status of (${statuses.join('|')}) `)),
      })
      expect(errors.filter((error) => !allowed.some((pattern) => pattern.test(error)))).toEqual([])
    },
    { auto: true },
  ],
})
