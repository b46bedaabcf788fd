import type { Configuration } from 'openid-client'
import { HttpError, notFound, provider } from '../../kit/http/index.ts'
import { pathTo } from '../../platform/paths.ts'
import { siteOrigin, ssoSettings } from '../../platform/providers.ts'
import { discover } from '../../platform/sso.ts'
import type { SsoSettings } from '../../platform/sso.ts'
import { Email } from '../accounts/index.ts'

export interface Errand {
  purpose: 'sign in' | 'connect' | 'confirm'
  next?: string
}

/** Somebody as the provider knows them. */
export interface Claimant {
  issuer: string
  subject: string
  name: string | undefined
  /** Only one that the provider says it has verified. */
  email: string | undefined
}

/** The authorization code flow with PKCE, for one browser. */
export interface Exchange {
  /** @returns where to send the browser */
  begin: (errand: Errand) => Promise<string>
  /** What the browser was sent to do. It can come back once. */
  errand: Errand | undefined
  finish: () => Promise<Claimant>
}

declare module 'express-session' {
  interface SessionData {
    sso: Errand & { state: string; nonce: string; verifier: string }
  }
}

/** How lately the provider must have asked the person who they are, for a confirmation. */
const FRESH_SECONDS = 120

const discovered = new WeakMap<SsoSettings, Configuration>()

export const exchange = provider(
  { name: 'single sign-on', provide: { settings: ssoSettings, origin: siteOrigin } },
  async ({ req, settings, origin }): Promise<Exchange> => {
    if (!settings) throw notFound()
    const oidc = await import('openid-client')
    const callback = origin + pathTo('sso.callback')
    const pending = req.session.sso

    return {
      errand: pending,

      async begin(errand) {
        const config = await configurationOf(settings)
        const secrets = {
          state: oidc.randomState(),
          nonce: oidc.randomNonce(),
          verifier: oidc.randomPKCECodeVerifier(),
        }
        req.session.sso = { ...errand, ...secrets }
        return oidc.buildAuthorizationUrl(config, {
          redirect_uri: callback,
          scope: 'openid email profile',
          state: secrets.state,
          nonce: secrets.nonce,
          code_challenge: await oidc.calculatePKCECodeChallenge(secrets.verifier),
          code_challenge_method: 'S256',
          ...(errand.purpose === 'confirm' && { prompt: 'login', max_age: String(FRESH_SECONDS) }),
        }).href
      },

      async finish() {
        delete req.session.sso
        if (!pending)
          throw new HttpError(400, 'That sign-in was not started in this browser. Try again.')

        const config = await configurationOf(settings)
        try {
          const answer = new URL(callback + new URL(req.originalUrl, origin).search)
          const tokens = await oidc.authorizationCodeGrant(config, answer, {
            pkceCodeVerifier: pending.verifier,
            expectedState: pending.state,
            expectedNonce: pending.nonce,
            maxAge: pending.purpose === 'confirm' ? FRESH_SECONDS : undefined,
          })
          const token = tokens.claims()
          if (!token) throw new TypeError('The provider sent no ID token.')
          const isComplete = 'email_verified' in token || !config.serverMetadata().userinfo_endpoint
          const claims = isComplete
            ? token
            : await oidc.fetchUserInfo(config, tokens.access_token, token.sub)
          return toClaimant(token.iss, claims)
        } catch (cause) {
          const wasDeclined = cause instanceof oidc.AuthorizationResponseError
          throw new HttpError(
            wasDeclined ? 400 : 502,
            `Signing in with ${settings.name} did not work. Try again.`,
            { cause },
          )
        }
      },
    }
  },
)

/** Not asked at the start, so that passwords still work while the provider is down. */
async function configurationOf(settings: SsoSettings): Promise<Configuration> {
  try {
    const config = discovered.get(settings) ?? (await discover(settings))
    discovered.set(settings, config)
    return config
  } catch (cause) {
    throw new HttpError(
      502,
      `Longhouse cannot reach ${settings.name}. Try again, or use a password.`,
      { cause },
    )
  }
}

function toClaimant(issuer: string, claims: { sub: string; [claim: string]: unknown }): Claimant {
  // Some providers send the word in place of the value.
  const isVerified = claims.email_verified === true || claims.email_verified === 'true'
  // Lower-casing turns a few other letters into ASCII ones, which would make it another address.
  const isAscii = typeof claims.email === 'string' && /^[ -~]+$/.test(claims.email)
  return {
    issuer,
    subject: claims.sub,
    name: typeof claims.name === 'string' ? claims.name : undefined,
    email: isVerified && isAscii ? Email.safeParse(claims.email).data : undefined,
  }
}
