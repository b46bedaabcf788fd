import type { BrowserContext, Page, Request } from '@playwright/test'

// These two run in the page.

const TRACK = `{
  const state = (globalThis.inertiaVisits = { open: 0, hasPage: false, awaitsProps: false })
  const on = (name, hear) => document.addEventListener('inertia:' + name, ({ detail }) => hear(detail))
  on('start', () => state.open++)
  on('finish', ({ visit }) => {
    state.open--
    if (visit.only.length > 0) state.awaitsProps = false
  })
  on('navigate', ({ page }) => {
    const valueAt = (path) => path.split('.').reduce((value, key) => value?.[key], page.props)
    state.hasPage = true
    state.awaitsProps = Object.values(page.deferredProps ?? {}).flat().some((path) => valueAt(path) === undefined)
  })
}`

const IS_SETTLED = `(() => {
  const { open, hasPage, awaitsProps } = globalThis.inertiaVisits
  const isBooting = !hasPage && document.querySelector('script[data-page]')
  const isSwapping = document.querySelector('.htmx-request, .htmx-swapping, .htmx-settling')
  return document.readyState === 'complete' && open <= 0 && !awaitsProps && !isBooting && !isSwapping
})()`

/** Lets `settled` work in a context that the test makes itself. Call it before its first page loads. */
export async function trackVisits(context: BrowserContext): Promise<void> {
  await context.addInitScript(TRACK)
}

/**
 * Waits until Inertia has its page and its deferred props, and htmx has swapped. It is for
 * asserting that something did not happen; otherwise wait for the thing itself.
 *
 * @example await settled(page)
 */
export async function settled(page: Page): Promise<void> {
  const nextFrame = 'new Promise((drawn) => requestAnimationFrame(drawn))'
  // Asked twice, since the end of one request may start another.
  for (let calm = 0; calm < 2;) {
    const isSettled = await page
      .evaluate(`${nextFrame}.then(() => ${IS_SETTLED})`)
      .catch((error: Error) => {
        if (!/context was destroyed/.test(error.message)) throw error
      })
    calm = isSettled ? calm + 1 : 0
  }
}

/**
 * Holds back the matching requests, to see a page while it waits.
 *
 * @returns a function that lets them go
 * @example const release = await holdRequests(page, (request) => request.method() === 'POST')
 */
export async function holdRequests(
  page: Page,
  isHeld: (request: Request) => boolean,
): Promise<() => void> {
  let release = (): void => undefined
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**', async (route) => {
    if (isHeld(route.request())) await released
    await route.fallback()
  })
  return release
}
