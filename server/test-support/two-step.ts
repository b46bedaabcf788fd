import { TOTP } from 'otpauth'
import type { TestClient } from '../kit/testing/index.ts'

/** The code that an app would show, some 30-second steps from now. */
export function codeOf(secret: string, steps = 0) {
  return new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 })
}

/** Turns two-step sign-in on, for a browser that has confirmed its password. */
export async function enrol(client: TestClient) {
  const { key } = (await client.api.post('/settings/two-step/key')).json
  const used = codeOf(key)
  const { recoveryCodes } = (await client.api.post('/settings/two-step', { code: used })).json
  return { key, used, recoveryCodes }
}
