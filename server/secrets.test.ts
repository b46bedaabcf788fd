import { expect, test } from 'vitest'
import { startMailingApp, tokenIn } from './test-support/app.ts'
import { everyRoute, fill, idsIn } from './test-support/every-route.ts'
import { enrol } from './test-support/two-step.ts'

const app = await startMailingApp()

test("no page, prop, API response or log line holds a hash, a secret or another's token", async () => {
  const project = await app.make.project(await app.make.admin('Ana'))
  const ben = await app.make.member(project, 'editor')
  const ids = { ...(await idsIn(app, project)), userId: ben.id }

  const bens = await app.signInConfirmed(ben)
  const { key, recoveryCodes } = await enrol(bens)
  const { token } = (await bens.api.post('/settings/tokens', { name: 'Script' })).json
  const grant = { username: ben.email, password: ben.password, otp: recoveryCodes[0] }
  const { access_token } = (await app.client().post('/api/v1/token', grant)).json
  await bens.post('/password/forgot', ben)
  const links = [
    (await app.mail.next(ben.email, /Choose/)).links[0].replace('https://team.example', ''),
    await app.make.invitation(project.owner),
    await app.make.unsubscribePath(ben),
    /\/my\/calendar\.ics[^"]+/.exec((await bens.post('/my/calendar')).text)[0],
  ]
  for (const link of links) {
    expect((await app.client().get(link)).status).toBe(200)
    await app.client().get(`/login?next=${encodeURIComponent(link.includes('?') ? link : '/')}`)
  }

  const [browser, api] = [await app.signInConfirmed(project.owner), await app.apiAs(project.owner)]
  const seen = []
  for (const { name, path, isApi } of everyRoute(app).filter(
    ({ method, name }) => method === 'GET' && name !== 'live.stream',
  )) {
    const response = await (isApi ? api : browser).get(fill(path, ids))
    expect(response.status, name).toBeLessThan(500)
    seen.push(response.text, JSON.stringify(response.headers))
    if (!response.text.includes('data-page=')) continue
    const { component, deferredProps = {} } = response.page
    seen.push(
      (
        await browser
          .partial(component, { only: Object.values(deferredProps).flat() })
          .get(fill(path, ids))
      ).text,
    )
  }

  const stored = await app.db.$queryRaw`
    SELECT password_hash AS value FROM users UNION SELECT token_hash FROM api_tokens
    UNION SELECT token_hash FROM links UNION SELECT code_hash FROM recovery_codes
    UNION SELECT feed_token_hash FROM users WHERE feed_token_hash IS NOT NULL
    UNION SELECT totp_secret FROM authenticators`
  const secrets = [
    ...stored.map(({ value }) => value),
    ...recoveryCodes,
    ...links.map((link) => tokenIn(link) ?? link.split('/').at(-1)),
    app.secret,
    ben.password,
    key,
    token,
    access_token,
    bens.cookie('longhouse_session'),
  ]
  const everything = [...seen, ...app.logged].join('\n')

  expect(everything).toContain(ben.email)
  expect(app.logged.join()).toContain('"route":"recovery.choose"')
  expect(secrets.filter((secret) => everything.includes(secret))).toEqual([])
})
