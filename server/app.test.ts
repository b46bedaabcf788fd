import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { startTestApp } from './test-support/app.ts'

const app = await startTestApp({ LOG_LEVEL: 'silent' })

test('sessions are in the store that was chosen, and in no other', async () => {
  await app.stranger()
  const isPostgres = inject('sessionStore') === 'postgres'
  expect(app.parts.Sessions).toMatch(isPostgres ? /^PostgreSQL$/ : /^Redis at 127/)
  expect((await app.db.storeEntry.count()) > 0).toBe(isPostgres)
})

test('the policy allows no inline script, no eval and no other origin', async () => {
  const policy = String((await app.client().get('/login')).headers['content-security-policy'])
  expect(policy).toMatch(/script-src 'self' 'nonce-[\w-]{22}';/)
  expect(policy).not.toMatch(/unsafe|https?:|\*/)
})

describe('errors', () => {
  test('a missing page is a page, with its status and the navigation', async () => {
    const { client } = await app.signInAs('owner')
    const response = await client.get('/nowhere')

    expect(response.status).toBe(404)
    expect(response.page).toMatchObject({
      component: 'Error',
      props: { navigation: { projects: [{}] } },
    })
  })

  test("another site's form cannot replace the session's cookie", async () => {
    const forged = app.client().with({ Origin: 'https://example.org' })
    for (const path of ['/login', '/logout', '/nowhere']) {
      expect((await forged.post(path, { a: 1 })).headers['set-cookie']).toBeUndefined()
    }
  })

  test('a failure of the database shows an id and no details', async () => {
    const { client } = await app.signInAs('owner')
    await app.db.$executeRaw`ALTER TABLE users RENAME TO gone`
    onTestFinished(async () => {
      await app.db.$executeRaw`ALTER TABLE gone RENAME TO users`
    })
    const response = await client.get('/')

    expect(response.status).toBe(500)
    expect(response.page.props.detail).toContain(response.headers['x-request-id'])
    expect(response.text).not.toMatch(/prisma/i)
  })
})
