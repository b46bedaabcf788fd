import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import Provider from 'oidc-provider'

const signingKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
  format: 'jwk',
})

/** A real OpenID Connect provider, which signs in whoever `state.person` is, with no form. */
export async function startProvider(appOrigin: string) {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const issuer = `http://127.0.0.1:${server.address().port}`
  const state = { person: undefined }

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'longhouse',
        client_secret: 'sesame',
        redirect_uris: [`${appOrigin}/login/sso/callback`],
      },
    ],
    jwks: { keys: [signingKey] },
    cookies: { keys: ['test'] },
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    findAccount: (_context, accountId) => ({ accountId, claims: () => state.person }),
  })

  const answer = provider.callback()
  server.on('request', async (req, res) => {
    if (!req.url.startsWith('/interaction/')) return answer(req, res)
    if (!state.person) return provider.interactionFinished(req, res, { error: 'access_denied' })

    const accountId = state.person.sub
    const grant = new provider.Grant({ accountId, clientId: 'longhouse' })
    grant.addOIDCScope('openid email profile')
    await provider.interactionFinished(req, res, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    })
  })

  return {
    state,
    issuer,
    env: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: 'longhouse',
      OIDC_CLIENT_SECRET: 'sesame',
      OIDC_NAME: 'Example ID',
    },
    close: async () => {
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}
