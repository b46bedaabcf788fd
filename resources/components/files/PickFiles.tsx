import { useRef } from 'react'
import type { ReactNode } from 'react'
import { Icon } from '../Icon.tsx'

interface Props {
  label: string
  className: string
  multiple?: boolean
  accept?: string
  onPick: (files: File[]) => void
}

export function PickFiles({ label, className, multiple, accept, onPick }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  const pick = (target: HTMLInputElement): void => {
    onPick([...(target.files ?? [])])
    target.value = ''
  }
  return (
    <>
      <button type="button" className={className} onClick={() => input.current?.click()}>
        <Icon name="upload" />
        {label}
      </button>
      <input
        ref={input}
        type="file"
        name="file"
        multiple={multiple}
        accept={accept}
        hidden
        onChange={({ target }) => pick(target)}
      />
    </>
  )
}
