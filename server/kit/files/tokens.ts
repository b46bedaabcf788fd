import { createHmac, timingSafeEqual } from 'node:crypto'

/** Data that a client carries and cannot change. It is readable, so it must hold no secret. */
export class Tokens {
  readonly #secret: string

  constructor(secret: string) {
    this.#secret = secret
  }

  sign(purpose: string, data: object, seconds: number): string {
    const payload = Buffer.from(JSON.stringify([Date.now() + seconds * 1000, data])).toString(
      'base64url',
    )
    return `${payload}.${this.#signature(purpose, payload).toString('base64url')}`
  }

  /** Nothing, for a token that is forged, expired or meant for another purpose. */
  open<Data>(purpose: string, token: string): Data | undefined {
    const [payload = '', signature = ''] = token.split('.')
    const expected = this.#signature(purpose, payload)
    const offered = Buffer.from(signature, 'base64url')
    if (offered.length !== expected.length || !timingSafeEqual(offered, expected)) return undefined

    const [expiresAt, data] = JSON.parse(Buffer.from(payload, 'base64url').toString()) as [
      number,
      Data,
    ]
    return Date.now() < expiresAt ? data : undefined
  }

  #signature(purpose: string, payload: string): Buffer {
    return createHmac('sha256', this.#secret)
      .update(JSON.stringify([purpose, payload]))
      .digest()
  }
}
