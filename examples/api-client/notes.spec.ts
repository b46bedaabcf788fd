import { expect, test } from 'longhouse/playwright'
import { testServer } from 'longhouse/testing'
import { build } from 'vite'
import { notesApi, notesSite } from './app.ts'

test('a page on the allowed origin signs in and writes, and one elsewhere cannot', async ({
  page,
  consoleErrors,
}) => {
  await build({ root: import.meta.dirname, logLevel: 'warn' })
  const [site, elsewhere] = [await testServer(notesSite()), await testServer(notesSite())]
  const api = await testServer(notesApi(site.origin))
  const signIn = async (password: string) => {
    await page.getByLabel('API').fill(api.origin)
    await page.getByLabel('Name').fill('demo')
    await page.getByLabel('Password').fill(password)
    await page.getByRole('button', { name: 'Sign in' }).click()
  }
  consoleErrors.allowStatus(400, 422)

  await page.goto(site.origin)
  await signIn('wrong')
  await expect(page.getByRole('alert')).toHaveText('That name or password is wrong.')
  await signIn('demo')
  await page.getByRole('button', { name: 'Add' }).click()
  await expect(page.getByRole('alert')).toHaveText('Write something.')
  await page.getByLabel('Note').fill('Buy flour')
  await page.getByRole('button', { name: 'Add' }).click()
  await expect(page.getByRole('listitem')).toHaveText(['Buy flour'])

  consoleErrors.allow(/CORS policy|net::ERR_FAILED|Failed to fetch/)
  await page.goto(elsewhere.origin)
  const refusal = page.waitForEvent('console', (message) => message.text().includes('CORS policy'))
  await signIn('demo')
  await refusal
  await expect(page.getByLabel('Note')).toBeHidden()
  await Promise.all([site.close(), elsewhere.close(), api.close()])
})
