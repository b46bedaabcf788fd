import { createHmac, timingSafeEqual } from 'node:crypto'

/**
 * The token is derived from the secret, so every instance accepts the link that any of them
 * printed. It works once, because `/setup` closes as soon as there is an administrator.
 */
export function setupPath(secret: string): string {
  return `/setup?token=${setupToken(secret)}`
}

export function isSetupToken(secret: string, token = ''): boolean {
  const expected = Buffer.from(setupToken(secret))
  const offered = Buffer.from(token)
  return offered.length === expected.length && timingSafeEqual(offered, expected)
}

function setupToken(secret: string): string {
  return createHmac('sha256', secret).update('first administrator').digest('hex').slice(0, 32)
}
