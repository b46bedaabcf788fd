import { beforeEach, expect, test } from 'vitest'
import { startTestApp } from '../../test-support/app.ts'
import { setupPath } from './setup-link.ts'

const app = await startTestApp()
const link = setupPath(app.secret)
const ana = { name: 'Ana', email: 'ana@example.com', password: 'correct horse' }

beforeEach(() => app.db.user.deleteMany())

test('the link makes an administrator, signs them in, and works once', async () => {
  const client = app.client()
  expect((await client.get(link)).page.component).toBe('accounts/Setup')
  const { page } = await (await client.post(link, ana)).follow()
  expect(page.props.user).toMatchObject({ email: ana.email, isAdmin: true })

  const late = await app.stranger()
  expect((await late.get(link)).headers.location).toBe('/login')
  await late.post(link, { ...ana, email: 'late@example.com' })
  expect(await app.db.user.count()).toBe(1)
})

test.each(['/setup', '/setup?token=', `/setup?token=${'0'.repeat(32)}`])(
  '%s is refused',
  async (path) => {
    const client = await app.stranger()
    expect((await client.get(path)).status).toBe(403)
    expect((await client.post(path, ana)).status).toBe(403)
    expect(await app.db.user.count()).toBe(0)
  },
)

test('of several people who use the link at once, one wins', async () => {
  const clients = await Promise.all(Array.from({ length: 5 }, () => app.stranger()))
  await Promise.all(
    clients.map((client, n) => client.post(link, { ...ana, email: `${n}@example.com` })),
  )
  expect(await app.db.user.count()).toBe(1)
})

test('each fault is named', async () => {
  const client = app.client()
  await client.get(link)
  const { page } = await (
    await client.inertia.post(link, { name: ' ', email: 'ana', password: 'short' })
  ).follow()

  expect(page.props.errors).toEqual({
    name: 'Enter a name.',
    email: 'Enter an address like ana@example.com.',
    password: 'Use at least 8 characters.',
  })
})
