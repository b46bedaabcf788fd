import { randomUUID } from 'node:crypto'
import { afterAll, expect, test } from 'vitest'
import { TestClient } from '../../kit/testing/index.ts'
import { startTestApp } from '../../test-support/app.ts'
import { startProvider } from '../../test-support/sso.ts'
import { enrol } from '../../test-support/two-step.ts'

const ORIGIN = 'https://team.example'
const provider = await startProvider(ORIGIN)
const app = await startTestApp({ ...provider.env, APP_URL: ORIGIN, LOG_LEVEL: 'silent' })
afterAll(provider.close)

const claimsOf = ({ email }, changes = {}) => ({
  sub: randomUUID(),
  email,
  email_verified: true,
  ...changes,
})

/** Goes through the provider, and returns the path that it sends the browser back to. */
async function visitProvider({ headers }, person) {
  provider.state.person = person
  const there = new TestClient(provider.issuer)
  let url = new URL(headers.location)
  while (url.origin !== ORIGIN)
    url = new URL((await there.get(url.pathname + url.search)).headers.location, url)
  return url.pathname + url.search
}

async function signInWith(person, path = '/login/sso') {
  const client = app.client()
  const callback = await visitProvider(await client.get(path), person)
  const { page } = await (await client.get(callback)).follow()
  return { client, page, callback, user: page.props.user }
}

test('the request has PKCE, a state and a nonce', async () => {
  const { searchParams } = new URL((await app.client().get('/login/sso')).headers.location)
  expect(searchParams.get('code_challenge_method')).toBe('S256')
  for (const name of ['code_challenge', 'state', 'nonce'])
    expect(searchParams.get(name)).toHaveLength(43)
})

test('a verified address links the account, and from then on the id does', async () => {
  const ana = await app.make.person()
  const claims = claimsOf({ email: ana.email.toUpperCase() })
  expect((await signInWith(claims, '/login/sso?next=/inbox')).page).toMatchObject({
    component: 'Inbox',
    props: { user: { id: ana.id } },
  })
  expect((await signInWith({ ...claims, email: 'renamed@example.com' })).user.id).toBe(ana.id)
  expect((await signInWith(claimsOf(ana))).user).toBeNull()
  await app.signIn(ana)
})

test.each([false, undefined, 'false'])(
  'an address that the provider marks as verified: %s opens nothing',
  async (email_verified) => {
    const { user, page } = await signInWith(claimsOf(await app.make.person(), { email_verified }))
    expect(user).toBeNull()
    expect(page.flash.error[0]).toMatch(/has not verified/)
  },
)

test('nobody gets in who is unknown, unverified here, deactivated, or only spelled alike', async () => {
  const unverified = await app.make.person('Ana', { isVerified: false })
  const gone = await app.make.person()
  const linked = claimsOf(gone)
  await signInWith(linked)
  await app.db.user.update({ where: { email: gone.email }, data: { deactivatedAt: new Date() } })
  await app.db.user.create({
    data: { name: 'Kim', email: 'kim@example.com', verifiedAt: new Date() },
  })

  for (const claims of [
    claimsOf({ email: 'nobody@example.com' }),
    claimsOf(unverified),
    linked,
    claimsOf({ email: '\u212Aim@example.com' }),
  ]) {
    expect((await signInWith(claims)).user).toBeNull()
  }
})

test('an invited person joins with no password, and confirms changes at the provider', async () => {
  await app.make.invitation(await app.make.admin(), { email: 'new@example.com' })
  const claims = claimsOf({ email: 'new@example.com' }, { name: 'Noor Haddad' })
  const { client, user } = await signInWith(claims)
  expect(user).toMatchObject({ name: 'Noor Haddad', isAdmin: false })
  await expect(app.signIn({ email: user.email, password: 'anything' })).rejects.toThrow(/wrong/)

  const tokenAfter = async (person) => {
    await (
      await client.get(await visitProvider(await client.get('/login/sso/confirmation'), person))
    ).follow()
    return (await client.api.post('/settings/tokens', { name: 'Script' })).status
  }
  expect(await tokenAfter(claimsOf(user))).toBe(403)
  expect(await tokenAfter(claims)).toBe(201)
})

test('a signed-in person connects it, if it is their own address', async () => {
  const ana = await app.make.person('Ana', { isVerified: false })
  const client = await app.signInConfirmed(ana)
  const connect = async (person) =>
    (
      await (
        await client.get(await visitProvider(await client.post('/login/sso/connection'), person))
      ).follow()
    ).page

  expect((await connect(claimsOf({ email: 'else@example.com' }))).props.sso.isConnected).toBe(false)
  const claims = claimsOf(ana)
  expect((await connect(claims)).props.sso.isConnected).toBe(true)
  expect((await signInWith(claims)).user.id).toBe(ana.id)
})

test('it is no way around a second factor', async () => {
  const ana = await app.make.person()
  await enrol(await app.signInConfirmed(ana))
  expect((await signInWith(claimsOf(ana))).page).toMatchObject({
    component: 'accounts/Code',
    props: { user: null },
  })
})

test("one browser's answer is no good in another, and a refusal leads back to signing in", async () => {
  const callback = await visitProvider(
    await app.client().get('/login/sso'),
    claimsOf(await app.make.person()),
  )
  const [idle, underWay] = [app.client(), app.client()]
  await underWay.get('/login/sso')

  for (const victim of [idle, underWay])
    expect((await (await victim.get(callback)).follow()).page.props.user).toBeNull()
  expect((await signInWith(undefined)).page).toMatchObject({
    component: 'accounts/SignIn',
    flash: { error: [expect.stringContaining('did not work')] },
  })
})
