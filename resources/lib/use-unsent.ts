import { usePage } from '@inertiajs/react'
import { useCallback, useState } from 'react'
import { readUnsent, writeUnsent } from './unsent.ts'

export interface Unsent<Values> {
  /** What was left here last time. */
  restored: Partial<Values> | undefined
  /** With no values, forgets them. */
  keep: (values?: Values) => void
  /** For a form's `onSuccess`. Being sent to sign in counts as success there, and must not here. */
  forgetIfSent: (page: { props: { user: unknown } }) => boolean
}

/** @param place tells this form from the person's others */
export function useUnsent<Values extends object>(place: string): Unsent<Values> {
  const key = `${usePage().props.user?.id} ${place}`
  const [restored] = useState(() => readUnsent<Values>(key))
  const keep = useCallback((values?: Values) => writeUnsent(key, values), [key])
  return {
    restored,
    keep,
    forgetIfSent({ props }) {
      if (props.user) writeUnsent(key)
      return Boolean(props.user)
    },
  }
}
