import type { Response } from 'express'
import type { SessionData } from 'express-session'
import type { Scope } from '../http/scope.ts'
import type { SessionStore } from './session-store.ts'

/**
 * express-session saves after it has sent the headers, and a browser follows a redirect as soon
 * as it has those. So the save is moved ahead of them.
 */
export function saveBeforeResponding(
  scope: Scope,
  store: SessionStore,
  clearCookie: () => void,
): void {
  const { req, res } = scope
  /** Set while a response that plain Express code has ended waits for the save. */
  let isHeld = false
  let isSettled = false
  let saving: Promise<void> = Promise.resolve()

  /** With no `req.session`, express-session sets no cookie. */
  const letGo = ({ clear }: { clear: boolean }): void => {
    isSettled = true
    Reflect.deleteProperty(req, 'session')
    if (clear && (isHeld || !res.headersSent)) clearCookie()
  }

  /** Data that JSON cannot hold counts as a change, so that its failure is that of a save. */
  const hasChanged = (session: object): boolean => {
    try {
      return store.hasChanged(session)
    } catch {
      return true
    }
  }

  /** @returns nothing, if there is nothing to write */
  const save = (): Promise<void> | undefined => {
    const { session } = req
    if (isSettled) return undefined
    if (!session || !hasChanged(session)) {
      if (!session || !store.isStored(session)) letGo({ clear: true })
      return undefined
    }

    session.touch()
    return store.save(req.sessionID, session as SessionData).then((outcome) => {
      // The cookie of a session that is gone is left alone: by now it may hold a new id.
      if (outcome !== 'saved') letGo({ clear: outcome === 'emptied' })
    })
  }

  scope.beforeSend.push(async () => {
    try {
      await saving
      await save()
      isSettled = true
    } catch (error) {
      letGo({ clear: false })
      throw error
    }
  })

  // For responses that are sent by plain Express code.
  const end = res.end.bind(res) as (...args: unknown[]) => Response
  res.end = (...args: unknown[]) => {
    if (isHeld) return res
    const writing = save()
    if (!writing) return end(...args)

    // To the code that follows, the response has been sent, as it would have been.
    isHeld = !res.headersSent
    Object.defineProperty(res, 'headersSent', { value: true, configurable: true })
    const release = (): void => {
      isHeld = false
      isSettled = true
      Reflect.deleteProperty(res, 'headersSent')
    }
    saving = writing
      .finally(release)
      .then(() => void end(...args))
      .catch((error: unknown) => {
        scope.report(error, 'The session could not be saved, or its response could not be sent')
        letGo({ clear: false })
        if (res.headersSent) return void res.destroy()
        res.removeHeader('Location')
        res.status(500).set('Content-Length', '0')
        end()
      })
    return res
  }
}
