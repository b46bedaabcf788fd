import { useId, useState } from 'react'
import type { ReactNode } from 'react'

interface Props {
  question: string
  consequence: string
  /** The label of the button that goes ahead. */
  action: string
  onConfirm: () => void
  /** The button that asks. */
  children: (open: () => void) => ReactNode
}

export function Confirm({ question, consequence, action, onConfirm, children }: Props): ReactNode {
  const id = useId()
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null)
  return (
    <>
      {children(() => dialog?.showModal())}
      <dialog
        className="dialog"
        ref={setDialog}
        aria-labelledby={id}
        aria-describedby={`${id}-text`}
      >
        <h2 id={id} className="text-lg font-semibold">
          {question}
        </h2>
        <p id={`${id}-text`} className="meta mt-1">
          {consequence}
        </p>
        <form method="dialog" className="form-actions mt-6 justify-end">
          <button type="submit" className="button">
            Cancel
          </button>
          <button type="submit" className="button button-danger" onClick={onConfirm}>
            {action}
          </button>
        </form>
      </dialog>
    </>
  )
}
