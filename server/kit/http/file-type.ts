import { fileTypeFromBuffer } from 'file-type'

export const SNIFFED_BYTES = 8192

/** Control characters that text does not have. Tab, line ends, form feed and escape it may. */
// oxlint-disable-next-line no-control-regex
const BINARY = /[\0-\x08\x0e-\x1a\x1c-\x1f]/

/** The media type of a file, from its first bytes. Markup of any kind is `text/plain`. */
export async function detectType(start: Buffer): Promise<string> {
  const hasUtf16Mark = /^(fffe|feff)/.test(start.toString('hex', 0, 2))
  if (hasUtf16Mark) return 'text/plain'

  // A file that is cut short inside its own header is still a file.
  const detected = (await fileTypeFromBuffer(start).catch(() => undefined))?.mime
  const isText = start.length > 0 && !BINARY.test(start.toString('latin1'))
  // Some formats are known by two letters, which a sentence may begin with too.
  const isTextFormat = /^application\/(pdf|rtf|postscript)$/.test(detected ?? '')
  if (isText && !isTextFormat) return 'text/plain'
  return detected ?? 'application/octet-stream'
}
