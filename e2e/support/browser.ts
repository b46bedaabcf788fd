import { AxeBuilder } from '@axe-core/playwright'
import { test as base, expect } from '@playwright/test'
import type { BrowserContext, Page, Request } from '@playwright/test'

export interface ConsoleWatch {
  watch(context: BrowserContext): void
  /** Names an error that the test causes on purpose. */
  allow(pattern: RegExp): void
  /** Chromium reports every 4xx and 5xx response as a console error. */
  allowStatus(...statuses: number[]): void
}

/** A test that fails on a console error, an uncaught exception or a policy violation. */
export const test = base.extend<{ consoleErrors: ConsoleWatch }>({
  consoleErrors: [
    async ({ context }, use) => {
      const errors: string[] = []
      const allowed: RegExp[] = []
      const watch = (watched: BrowserContext) => {
        watched.on('weberror', (event) => errors.push(event.error().message))
        watched.on(
          'console',
          (message) => message.type() === 'error' && errors.push(message.text()),
        )
      }
      watch(context)

      await use({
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

export async function expectAccessible(page: Page) {
  const standards = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice']
  const { violations } = await new AxeBuilder({ page }).withTags(standards).analyze()
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect(found, `axe on ${page.url()}`).toEqual([])
}

/** Holds back the matching requests until the returned function is called. */
export async function holdRequests(page: Page, isHeld: (request: Request) => boolean) {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**', async (route) => {
    if (isHeld(route.request())) await released
    await route.fallback()
  })
  return release
}
