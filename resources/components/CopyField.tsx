import type { ReactNode } from 'react'
import { Icon } from './Icon.tsx'

/** Text to take away. `lib/copying.ts` works the button. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const lines = value.split('\n').length
  const field = { className: 'input font-mono text-sm', 'aria-label': label, readOnly: true, value }
  return (
    <div className="copy-field">
      {lines > 1 ? <textarea {...field} rows={lines} /> : <input {...field} />}
      <button type="button" className="button" data-copy>
        <Icon name="copy" />
        Copy
      </button>
    </div>
  )
}
