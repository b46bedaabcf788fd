import { expect, test } from 'vitest'
import { startTestApp } from '../../test-support/app.ts'
import { codeOf, enrol } from '../../test-support/two-step.ts'

const app = await startTestApp()

async function enrolled() {
  const person = await app.make.person()
  const client = await app.signInConfirmed(person)
  return { person, client, ...(await enrol(client)) }
}

async function halfway(person, path = '/login') {
  const client = await app.stranger()
  const { page } = await (await client.post(path, person)).follow()
  expect(page.component).toBe('accounts/Code')
  return client
}

test('the password alone opens nothing, and the code leads on to where they were going', async () => {
  const { person, key } = await enrolled()
  const client = await halfway(person, '/login?next=/inbox')
  expect((await client.get('/')).headers.location).toBe('/login')

  const spaced = codeOf(key, 1).replace(/.../, '$& ')
  expect((await client.post('/login/code', { code: spaced })).headers.location).toBe('/inbox')
  expect((await client.get('/')).status).toBe(200)
})

test('it is off until a first code has been right', async () => {
  const person = await app.make.person()
  const client = (await app.signInConfirmed(person)).api
  const { key } = (await client.post('/settings/two-step/key')).json

  expect((await client.post('/settings/two-step', { code: codeOf(key, 5) })).status).toBe(422)
  await app.signIn(person)
})

test('the secret is stored encrypted, and the recovery codes hashed', async () => {
  const { key, recoveryCodes, client } = await enrolled()
  const stored = JSON.stringify([
    await app.db.$queryRaw`SELECT totp_secret FROM authenticators`,
    await app.db.recoveryCode.findMany(),
  ])

  expect(recoveryCodes).toHaveLength(10)
  expect(stored).toContain('gAAAA')
  for (const secret of [key, recoveryCodes[0].replaceAll('-', '')])
    expect(stored).not.toContain(secret)
  expect((await client.api.post('/settings/two-step/key')).status).toBe(409)
})

test('no code works twice, even for two requests at once', async () => {
  const { person, key, used, recoveryCodes } = await enrolled()
  expect((await (await halfway(person)).api.post('/login/code', { code: used })).status).toBe(422)

  for (const code of [codeOf(key, 1), recoveryCodes[0].toUpperCase()]) {
    const clients = [await halfway(person), await halfway(person)]
    const answers = await Promise.all(
      clients.map((client) => client.api.post('/login/code', { code })),
    )
    expect(answers.map(({ status }) => status).toSorted()).toEqual([303, 422])
  }
})

test('guesses are limited for the account, however often the password is entered', async () => {
  const { person, key } = await enrolled()
  for (let guess = 0; guess < 10; guess++) {
    expect(
      (await (await halfway(person)).api.post('/login/code', { code: codeOf(key, 9) })).status,
    ).toBe(422)
  }
  expect(
    (await (await halfway(person)).api.post('/login/code', { code: codeOf(key, 1) })).status,
  ).toBe(429)
})

test('a password change voids a sign-in that is at the second step', async () => {
  const { person, key, client } = await enrolled()
  const thief = await halfway(person)
  await client.put('/settings/password', {
    currentPassword: person.password,
    password: 'a new password',
  })
  expect((await thief.post('/login/code', { code: codeOf(key, 1) })).headers.location).toBe(
    '/login',
  )
})

test('new recovery codes end the old ones, and turning it off asks no more', async () => {
  const { person, client, recoveryCodes } = await enrolled()
  const renewed = (await client.api.post('/settings/two-step/recovery-codes')).json.recoveryCodes
  const waiting = (await halfway(person)).api
  expect((await waiting.post('/login/code', { code: recoveryCodes[1] })).status).toBe(422)
  expect((await waiting.post('/login/code', { code: renewed[1] })).status).toBe(303)
  expect((await client.get('/settings/security')).page.props.twoStep).toEqual({
    isEnabled: true,
    codesLeft: 9,
  })

  await client.delete('/settings/two-step')
  await app.signIn(person)
})
