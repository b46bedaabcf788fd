import { expect } from '@playwright/test'
import type { Page } from '@playwright/test'
import { optionalPeer } from '../http/optional.ts'

const STANDARDS = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice']

/**
 * Runs axe for WCAG 2.2 AA, and lists each element that fails.
 *
 * @example await expectAccessible(page)
 */
export async function expectAccessible(page: Page): Promise<void> {
  const { AxeBuilder } = await optionalPeer('@axe-core/playwright', import('@axe-core/playwright'))
  // The other mode opens a second page for each run, and is needed only to look into frames.
  const axe = new AxeBuilder({ page }).setLegacyMode(page.frames().length === 1)
  const { violations } = await axe
    .options({ resultTypes: ['violations'] })
    .withTags(STANDARDS)
    .analyze()
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect(found, `axe on ${page.url()}`).toEqual([])
}
