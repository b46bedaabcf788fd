import type { ComponentProps, ReactNode } from 'react'
import { messageOf } from '../../lib/ask.ts'
import { confirmIdentity } from '../../lib/confirmation.ts'
import { showToast } from '../../lib/toasts.ts'

type Props = ComponentProps<'button'> & { action: () => unknown }

/** Acts once the person has shown again who they are. */
export function SensitiveButton({ action, ...button }: Props): ReactNode {
  const act = (): void => {
    confirmIdentity()
      .then((isConfirmed) => isConfirmed && action())
      .catch((error: unknown) => showToast('error', messageOf(error)))
  }
  return <button type="button" className="button" onClick={act} {...button} />
}
