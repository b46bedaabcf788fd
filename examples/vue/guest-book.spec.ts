import { expect, settled, test } from 'longhouse/playwright'
import { testServer } from 'longhouse/testing'
import { build } from 'vite'
import { guestBook } from './app.ts'

test('a guest signs the book, after a refusal', async ({ page }) => {
  await build({ root: import.meta.dirname, logLevel: 'warn' })
  const server = await testServer(guestBook())

  await page.goto(server.origin)
  await settled(page)
  expect(await page.getByRole('main').textContent()).toContain('Guests so far: 0')

  await page.getByRole('button', { name: 'Sign' }).click()
  await expect(page.getByRole('alert')).toHaveText('Write your name.')

  await page.getByLabel('Name').fill('Zoë')
  await page.getByRole('button', { name: 'Sign' }).click()
  await expect(page.getByRole('status')).toHaveText('Thank you for coming')
  await expect(page.getByRole('listitem')).toHaveText(['Zoë'])
  await expect(page.getByText('Guests so far: 1')).toBeVisible()
  await server.close()
})
