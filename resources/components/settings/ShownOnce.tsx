import type { ReactNode } from 'react'
import { CopyField } from '../CopyField.tsx'
import { Dialog } from '../Dialog.tsx'

interface Props {
  title: string
  value: string
  onClose: () => void
  children: string
}

/** A secret of which the server keeps only a hash. */
export function ShownOnce({ title, value, onClose, children }: Props): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="meta mt-1 mb-4">{children} This is the only time that you will see this.</p>
      <CopyField label={title} value={value} />
      <div className="form-actions mt-6 justify-end">
        <button type="button" className="button button-primary" onClick={onClose}>
          Done
        </button>
      </div>
    </Dialog>
  )
}
