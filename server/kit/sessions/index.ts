export { isSessionLive, restartSession, sessions } from './sessions.ts'
export type { SessionCookie, SessionOptions } from './sessions.ts'
