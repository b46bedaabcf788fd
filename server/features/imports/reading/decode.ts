import { Unreadable } from './types.ts'
import type { Warnings } from './warnings.ts'

const MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be', efbb: 'utf-8' }
/** Western words do not have four accented letters in a row. Other alphabets, read as Western, do. */
const ANOTHER_ALPHABET = /[\u00a1-\u00ff]{4}|[\u0080-\u009f]|(?:[‚ƒ][^]){3}/
/** What Central European and old Macintosh letters turn into. */
const ODD_IN_A_WORD = /\p{L}[³¹¿¯¡¥£¾ˆ‰ƒ†‡‹›˜ŽŸ]\p{Ll}|\p{Ll}[ŽŠŸ]/u

/** By its mark, then as UTF-16 or UTF-8 if it is that, and failing those as Windows saves it in the West. */
export function decode(
  bytes: Buffer,
  chosen: string | null | undefined,
  warnings: Warnings,
): { text: string; encoding: string } {
  if (/^(fffe0000|0000feff)/.test(bytes.toString('hex', 0, 4)))
    throw new Unreadable('The file is in UTF-32. Save it as UTF-8.')
  const known = MARKS[bytes.toString('hex', 0, 2)] ?? chosen ?? unmarkedUtf16(bytes)
  const text = attempt(bytes, known ?? 'utf-8')
  if (text !== undefined) return { text: asText(text), encoding: known ?? 'utf-8' }
  if (known) throw new Unreadable(`The file is damaged, or is not in ${known}.`, 'encoding')

  const western = asText(attempt(bytes, 'windows-1252') ?? '')
  if (ANOTHER_ALPHABET.test(western) || /[ÃÂ][\u00a0-\u00bf]/.test(western)) {
    throw new Unreadable(
      'The file is neither all UTF-8 nor Western text. Choose its encoding, or save it as UTF-8.',
      'encoding',
    )
  }
  if (ODD_IN_A_WORD.test(western))
    warnings.add(
      'The file was read as Windows-1252, and some letters look wrong. If they are, choose its encoding',
    )
  return { text: western, encoding: 'windows-1252' }
}

function attempt(bytes: Buffer, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    // Without streaming, Node takes a short cut that reads Windows-1252 as Latin-1 and loses the euro.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = [...bytes.subarray(0, 200)]
  const zerosAt = (parity: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length
  const [even, odd] = [zerosAt(0), zerosAt(1)]
  if (Math.abs(even - odd) < start.length / 8) return undefined
  return odd > even ? 'utf-16le' : even > odd ? 'utf-16be' : undefined
}

function asText(text: string): string {
  // DOS programs end a file with Ctrl-Z, and some pad it with NULs.
  let end = text.length
  while (end > 0 && '\0\u001a'.includes(text.charAt(end - 1))) end--
  const clean = text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replaceAll(/\r\r?\n?/g, '\n')
  if (/^%PDF|(\0[^]*?){8}/.test(clean.slice(0, 2000)))
    throw new Unreadable('This is not a CSV, TSV, XLSX or Trello file.')
  return clean
}
