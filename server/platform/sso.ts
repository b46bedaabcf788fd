import type { Configuration } from 'openid-client'

export interface SsoSettings {
  issuer: string
  clientId: string
  /** Absent for a public client. */
  clientSecret?: string
  /** What the button calls it. */
  name: string
}

const TIMEOUT_SECONDS = 10

/** Asks an OpenID Connect provider how to talk to it. */
export async function discover({
  issuer,
  clientId,
  clientSecret,
}: SsoSettings): Promise<Configuration> {
  const oidc = await import('openid-client')
  const [basic, post] = [oidc.ClientSecretBasic(clientSecret), oidc.ClientSecretPost(clientSecret)]
  // HTTP Basic is the standard's default, and some providers take only the other.
  const withSecret: typeof basic = (server, ...rest) =>
    (server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true)
      ? basic(server, ...rest)
      : post(server, ...rest)

  return oidc.discovery(
    new URL(issuer),
    clientId,
    clientSecret,
    clientSecret ? withSecret : oidc.None(),
    {
      timeout: TIMEOUT_SECONDS,
      execute: issuer.startsWith('http:') ? [oidc.allowInsecureRequests] : [],
    },
  )
}
