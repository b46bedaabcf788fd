import { useState } from 'react'
import type { ReactNode } from 'react'
import { Dialog, DialogActions } from './Dialog.tsx'

interface Props {
  question: string
  consequence: string
  /** The label of the button that goes ahead. */
  action: string
  onConfirm: () => void
  /** The button that asks. */
  children: (open: () => void) => ReactNode
}

/** For what cannot be undone. What can be needs no question. */
export function Confirm({ question, consequence, action, onConfirm, children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const close = (): void => setOpen(false)
  const confirm = (): void => {
    close()
    onConfirm()
  }

  return (
    <>
      {children(() => setOpen(true))}
      {isOpen && (
        <Dialog title={question} onClose={close}>
          <p className="meta mt-1">{consequence}</p>
          <DialogActions onCancel={close}>
            <button type="button" className="button button-danger" onClick={confirm}>
              {action}
            </button>
          </DialogActions>
        </Dialog>
      )}
    </>
  )
}
