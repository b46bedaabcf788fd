import { expect } from '@playwright/test'
import type { Page } from '@playwright/test'
import type { MailBox } from '../../server/kit/testing/index.ts'
import type { Factories, TestPerson, TestProject } from '../../server/test-support/factories.ts'
import { test as base } from './browser.ts'
import { startWorkspace } from './workspace.ts'
import type { Workspace } from './workspace.ts'

export { expect }
export { expectAccessible, holdRequests } from './browser.ts'

interface Fixtures {
  make: Factories
  /** What the app has sent. */
  mail: MailBox
  /** A new project, whose owner is signed in on `page`. */
  project: TestProject
  /** A second browser, with this person signed in. */
  pageOf: (person: TestPerson) => Promise<Page>
}

export const test = base.extend<Fixtures, { workspace: Workspace }>({
  workspace: [
    async ({}, use) => {
      const workspace = await startWorkspace()
      await use(workspace)
      await workspace.stop()
    },
    { scope: 'worker', timeout: 60_000 },
  ],

  baseURL: ({ workspace }, use) => use(workspace.origin),
  make: ({ workspace }, use) => use(workspace.make),
  mail: ({ workspace }, use) => use(workspace.mail),

  async project({ make, page }, use) {
    const project = await make.project(await make.person())
    await signIn(page, project.owner)
    await use(project)
  },

  async pageOf({ browser, consoleErrors }, use) {
    const pages: Page[] = []
    await use(async (person) => {
      const page = await (await browser.newContext()).newPage()
      pages.push(page)
      consoleErrors.watch(page.context())
      await signIn(page, person)
      return page
    })
    for (const page of pages) await page.context().close()
  },
})

/** Through the real form's route, but without drawing it. */
export async function signIn(page: Page, { email, password }: TestPerson) {
  await page.request.get('/login')
  const token = (await page.context().cookies()).find(({ name }) => name === 'XSRF-TOKEN')
  const response = await page.request.post('/login', {
    form: { email, password, _csrf: token?.value ?? '' },
  })
  expect(new URL(response.url()).pathname).toBe('/')
}

export async function fillSignIn(
  page: Page,
  { email, password }: Pick<TestPerson, 'email' | 'password'>,
) {
  await page.getByRole('textbox', { name: 'E-mail' }).fill(email)
  await page.getByLabel('Password').fill(password)
  await page.getByRole('button', { name: 'Sign in' }).click()
}

/** Answers the dialog that comes before a sensitive change. */
export async function confirmPassword(page: Page, { password }: Pick<TestPerson, 'password'>) {
  const dialog = page.getByRole('dialog', { name: 'Is this you?' })
  await dialog.getByLabel('Password').fill(password)
  await dialog.getByRole('button', { name: 'Confirm' }).click()
}

export function heading(page: Page, name: string) {
  return page.getByRole('heading', { level: 1, name, exact: true })
}

export function tab(page: Page, name: string) {
  return page.getByRole('navigation', { name: 'Project' }).getByRole('link', { name })
}

export function toasts(page: Page) {
  return page.getByRole('status').getByRole('paragraph')
}
