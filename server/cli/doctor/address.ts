import type { Config } from '../../config.ts'
import { errorCode, reasonOf } from '../../platform/setup-error.ts'
import { failure, ok, warning } from './finding.ts'
import type { Finding } from './finding.ts'

const PATIENCE = 5000

export async function checkAddress({
  appUrl,
  publicUrl,
  basePath,
  trustProxy,
}: Config): Promise<Finding> {
  const address = publicUrl + basePath
  if (appUrl?.startsWith('https:') && !trustProxy) {
    return failure(
      'APP_URL is https, so a proxy is in front, but it is not trusted; set TRUST_PROXY=1.',
    )
  }

  try {
    const { status, body } = await getJson(`${address}/readyz`)
    if (body?.status === 'ok') return ok(`Longhouse answers at ${address}.`)
    if (body?.status === 'unavailable')
      return failure(
        `Longhouse answers at ${address}, but cannot reach its database or Redis; see its log.`,
      )
    return failure(
      `Something else answers at ${address}, with ${status}; start Longhouse, or correct ${appUrl ? 'APP_URL or the proxy' : 'PORT'}.`,
    )
  } catch (error) {
    const cause = error instanceof Error ? (error.cause ?? error) : error
    const isDown = errorCode(cause) === 'ECONNREFUSED'
    return warning(
      isDown
        ? `Nothing answers at ${address}; start Longhouse${appUrl ? ' and its proxy' : ''}, and run this again.`
        : `Cannot reach ${address} from here (${reasonOf(cause)}); check APP_URL, its DNS name and its certificate.`,
    )
  }
}

export async function checkSignOn({ sso }: Config): Promise<Finding> {
  if (!sso) return ok('Single sign-on is off.')
  const url = `${sso.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`
  const answer = await getJson(url).catch(() => undefined)
  if (answer?.body?.authorization_endpoint) return ok(`The provider answers at ${sso.issuer}.`)
  return failure(`There is no OpenID configuration at ${url}; correct OIDC_ISSUER.`)
}

async function getJson(url: string): Promise<{ status: number; body?: Record<string, unknown> }> {
  const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(PATIENCE) })
  const body = (await response.json().catch(() => undefined)) as Record<string, unknown> | undefined
  return { status: response.status, body }
}
