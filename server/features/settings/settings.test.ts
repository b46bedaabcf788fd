import sharp from 'sharp'
import { describe, expect, test, vi } from 'vitest'
import { multipart } from '../../kit/testing/index.ts'
import { startTestApp } from '../../test-support/app.ts'
import { openStream } from '../../test-support/connections.ts'

const app = await startTestApp()

test('a change of one field of the profile leaves the others', async () => {
  const client = await app.signIn(await app.make.person())
  await client.patch('/settings', { theme: 'dark', timeZone: 'Asia/Tokyo' })
  const response = await (await client.patch('/settings', { name: 'Ana Costa' })).follow()

  expect(response.page.props.user).toMatchObject({
    name: 'Ana Costa',
    theme: 'dark',
    timeZone: 'Asia/Tokyo',
  })
  expect(response.text).toContain('data-theme="dark"')
  expect((await client.api.patch('/settings', { timeZone: 'Mars/Olympus' })).status).toBe(422)
  await client.patch('/settings', { timeZone: '', isAdmin: true })
  expect((await client.get('/settings')).page.props.user).toMatchObject({
    timeZone: null,
    isAdmin: false,
  })
})

describe('a picture', () => {
  const upload = (client, bytes) =>
    client.api.post('/settings/avatar', multipart({ avatar: new File([bytes], 'me.png') }))
  const photo = (background) =>
    sharp({ create: { width: 900, height: 600, channels: 3, background } })
      .withExif({ IFD0: { Artist: 'Ana' } })
      .jpeg()
      .toBuffer()

  test('is kept as a small square with no metadata, and its bytes go with it', async () => {
    const client = await app.signIn(await app.make.person())
    const pictureOf = async () => (await client.get('/settings')).page.props.user.badge.picture
    await upload(client, await photo('red'))
    const first = await pictureOf()
    const { width, height, exif } = await sharp((await client.get(first)).bytes).metadata()
    expect([width, height, exif]).toEqual([192, 192, undefined])

    await upload(client, await photo('blue'))
    expect(await pictureOf()).not.toBe(first)
    await client.delete('/settings/avatar')
    expect(await pictureOf()).toBeUndefined()
    expect(await app.filesIn('files')).toEqual([])
  })

  test('that is an SVG or is damaged is refused', async () => {
    const client = await app.signIn(await app.make.person())
    for (const bytes of [
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
      (await photo('red')).subarray(0, 300),
    ]) {
      expect((await upload(client, bytes)).json.errors).toHaveProperty('avatar')
    }
  })
})

test('a password change needs the old one, and ends other sessions and all tokens', async () => {
  const ana = await app.make.person()
  const [here, there, api] = [await app.signIn(ana), await app.signIn(ana), await app.apiAs(ana)]
  const { access_token } = (
    await app.client().post('/api/v1/token', { username: ana.email, password: ana.password })
  ).json
  const stream = await openStream(there, '/live')
  const copy = app.client().with({ Cookie: here.cookieHeader })
  const password = 'a new password'

  expect(
    (await here.api.put('/settings/password', { currentPassword: 'wrong', password })).status,
  ).toBe(422)
  await here.put('/settings/password', { currentPassword: ana.password, password })

  await stream.ended
  expect((await here.get('/')).status).toBe(200)
  for (const ended of [there, copy]) expect((await ended.get('/')).headers.location).toBe('/login')
  expect((await api.get('/api/v1/me')).status).toBe(401)
  expect(
    (await api.with({ Authorization: `Bearer ${access_token}` }).get('/api/v1/me')).status,
  ).toBe(401)
  await app.signIn({ ...ana, password })
})

test('devices are listed, and revoking one ends its session and its stream', async () => {
  const ana = await app.make.person()
  const [here, other] = [await app.signIn(ana), await app.signIn(ana)]
  const phone = (await app.stranger()).with({
    'User-Agent': 'Mozilla/5.0 (Android 14; Mobile; rv:130.0) Gecko/130.0 Firefox/130.0',
  })
  await phone.post('/login', ana)
  const stream = await openStream(phone, '/live')
  const { devices } = (await here.get('/settings/devices')).page.props
  expect(devices).toMatchObject([{ name: 'Firefox on Android', address: '127.0.0.1' }, {}, {}])

  const stranger = await app.signIn(await app.make.person())
  expect((await stranger.api.delete(`/settings/devices/${devices[0].id}`)).status).toBe(404)
  await here.delete(`/settings/devices/${devices[0].id}`)
  await stream.ended
  expect([(await phone.get('/')).status, (await other.get('/')).status]).toEqual([302, 200])

  await here.delete('/settings/devices')
  expect([(await here.get('/')).status, (await other.get('/')).status]).toEqual([200, 302])
})

test('a confirmation needs the right password, lasts ten minutes, and is throttled', async () => {
  const ana = await app.make.person()
  const client = (await app.signIn(ana)).api
  const makeToken = async () => (await client.post('/settings/tokens', { name: 'Script' })).status

  expect((await client.post('/settings/confirmation', { password: 'wrong' })).status).toBe(422)
  expect(await makeToken()).toBe(403)
  await client.post('/settings/confirmation', ana)
  expect(await makeToken()).toBe(201)

  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 11 * 60_000)
  expect(await makeToken().finally(() => clock.mockRestore())).toBe(403)

  for (let guess = 0; guess < 10; guess++)
    await client.post('/settings/confirmation', { password: 'wrong' })
  expect((await client.post('/settings/confirmation', ana)).status).toBe(429)
})
