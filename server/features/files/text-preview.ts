import type { FileObject, Storage } from '../../kit/files/index.ts'
import { kindOf } from './file.ts'

const MAX_BYTES = 100 * 1024

export interface TextPreview {
  text: string
  isWhole: boolean
}

export async function previewText(
  storage: Storage,
  content: FileObject,
): Promise<TextPreview | null> {
  if (kindOf(content) !== 'text') return null
  const isWhole = content.size <= MAX_BYTES
  return { text: decode(await storage.read(content, MAX_BYTES), isWhole), isWhole }
}

/** UTF-16 by its mark, then UTF-8, and failing that what Windows saves in the West. */
function decode(bytes: Buffer, isWhole: boolean): string {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]
  try {
    // Streaming forgives a character that the limit has cut in half.
    return new TextDecoder(marked ?? 'utf-8', { fatal: !marked }).decode(bytes, {
      stream: !isWhole,
    })
  } catch {
    // Without streaming, Node takes a short cut that reads this as Latin-1 and loses the euro.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true })
  }
}
