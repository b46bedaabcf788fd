import type { ComponentProps, ReactNode } from 'react'

type Props = ComponentProps<'button'> & { busy: boolean }

/** Not `disabled` while it is busy, because that would throw away the keyboard's focus. */
export function SubmitButton({ busy, children, ...button }: Props): ReactNode {
  return (
    <button
      type="submit"
      className="button button-primary"
      aria-disabled={busy || undefined}
      {...button}
    >
      {busy && <span className="spinner" aria-hidden="true" />}
      {children}
    </button>
  )
}
