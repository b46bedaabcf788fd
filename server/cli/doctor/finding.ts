/** What one check has to say. Unless all is well, that includes the cure. */
export interface Finding {
  level: 'ok' | 'warning' | 'FAILED'
  text: string
}

export const ok = (text: string): Finding => ({ level: 'ok', text })
export const warning = (text: string): Finding => ({ level: 'warning', text })
export const failure = (text: string): Finding => ({ level: 'FAILED', text })
