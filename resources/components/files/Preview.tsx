import { useState } from 'react'
import type { ReactNode } from 'react'
import { EmptyState } from '../EmptyState.tsx'
import type { ProjectFile } from './types.ts'

interface Props {
  file: Pick<ProjectFile, 'name' | 'kind'>
  url: string
  /** What to show for a text file. */
  text?: ReactNode
}

export function Preview({ file: { name, kind }, url, text }: Props): ReactNode {
  const [brokenUrl, setBrokenUrl] = useState<string>()
  const source = { src: url, onError: () => setBrokenUrl(url) }
  const shown = {
    image: <img alt={name} {...source} />,
    video: <video controls preload="metadata" aria-label={name} {...source} />,
    audio: <audio controls preload="metadata" aria-label={name} {...source} />,
    text,
    other: undefined,
  }[kind]

  return (
    <div className="preview">
      {(brokenUrl !== url && shown) || (
        <EmptyState icon={kind} title="No preview" text="Download the file to open it." />
      )}
    </div>
  )
}
