import { HttpError, provider } from '../../kit/http/index.ts'
import { siteOrigin } from '../../platform/providers.ts'

export interface Expectations {
  expectedChallenge: string
  expectedOrigin: string
  expectedRPID: string
}

/** The two halves of a WebAuthn exchange with one browser. */
export interface Ceremony {
  /** The domain that passkeys are bound to. */
  rpID: string
  begin: <Options extends { challenge: string }>(options: Options) => Promise<Options>
  /** A challenge is good for one answer, even if two arrive at once. */
  finish: () => Promise<Expectations>
}

const SECONDS_TO_ANSWER = 5 * 60

export const ceremony = provider(
  { name: 'ceremony', provide: { origin: siteOrigin } },
  ({ req, stores, origin }): Ceremony => {
    const challenges = stores.get('passkey-challenges')
    const rpID = new URL(origin).hostname
    return {
      rpID,
      async begin(options) {
        await challenges.set(req.sessionID, options.challenge, { seconds: SECONDS_TO_ANSWER })
        return options
      },
      async finish() {
        const challenge = await challenges.get(req.sessionID)
        if (!challenge || !(await challenges.swap(req.sessionID, challenge, undefined))) {
          throw new HttpError(400, 'That took too long. Try the passkey again.')
        }
        return { expectedChallenge: challenge, expectedOrigin: origin, expectedRPID: rpID }
      },
    }
  },
)
