import { useState } from 'react'
import type { ReactNode } from 'react'
import { fileSize } from '../../lib/format.ts'
import { Field } from '../Field.tsx'
import { Icon } from '../Icon.tsx'
import type { Attachment, UploadLimits } from './types.ts'

interface Props {
  limits: UploadLimits
  /** What the post already has. */
  kept: Attachment[]
  chosen: File[]
  error: string | undefined
  onChoose: (files: File[]) => void
  onRemove: (key: string) => void
}

export function AttachmentField({
  limits,
  kept,
  chosen,
  error,
  onChoose,
  onRemove,
}: Props): ReactNode {
  const [refusal, setRefusal] = useState<string>()

  // The server checks too, but only after the bytes have crossed the network.
  const add = (input: HTMLInputElement): void => {
    const offered = [...(input.files ?? [])]
    const tooLarge = offered.filter(({ size }) => size > limits.bytes)
    const fitting = offered.filter((file) => !tooLarge.includes(file))
    const room = limits.files - kept.length - chosen.length
    const complaints = [
      ...tooLarge.map(
        ({ name }) => `“${name}” is larger than the limit of ${fileSize(limits.bytes)}.`,
      ),
      ...(fitting.length > room ? [`A post can have ${limits.files} attachments.`] : []),
    ]
    setRefusal(complaints.join(' ') || undefined)
    onChoose([...chosen, ...fitting.slice(0, room)])
    input.value = ''
  }

  return (
    <div className="flex flex-col gap-2">
      <Field label="Attachments" error={refusal ?? error}>
        {(attributes) => (
          <div className="dropzone">
            <Icon name="attach" />
            Choose files or drop them here, up to {fileSize(limits.bytes)} each
            <input
              type="file"
              name="attachments"
              multiple
              onChange={({ target }) => add(target)}
              {...attributes}
            />
          </div>
        )}
      </Field>
      <ul className="grid grid-cols-1 gap-2 empty:hidden sm:grid-cols-2">
        {kept.map((file) => (
          <FileRow key={file.key} file={file} onRemove={() => onRemove(file.key)} />
        ))}
        {chosen.map((file, index) => (
          <FileRow
            key={`${index} ${file.name}`}
            file={file}
            onRemove={() => onChoose(chosen.toSpliced(index, 1))}
          />
        ))}
      </ul>
    </div>
  )
}

function FileRow({
  file,
  onRemove,
}: {
  file: { name: string; size: number }
  onRemove: () => void
}): ReactNode {
  return (
    <li className="file">
      <Icon name="file" />
      <span className="file-name">{file.name}</span>
      <span className="file-size">{fileSize(file.size)}</span>
      <button
        type="button"
        className="icon-button"
        aria-label={`Remove ${file.name}`}
        onClick={onRemove}
      >
        <Icon name="close" />
      </button>
    </li>
  )
}
