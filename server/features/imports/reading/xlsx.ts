import type { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import readWorkbook from 'read-excel-file/node'
import yauzl from 'yauzl'
import { zip } from '../../../platform/zip.ts'
import type { ZipEntry } from '../../../platform/zip.ts'
import type { ReadingOptions } from './options.ts'
import { headerOf, toRow } from './table.ts'
import type { Row } from './table.ts'
import { Unreadable } from './types.ts'
import type { Warnings } from './warnings.ts'

const MAX_UNPACKED_MIB = 200
const MAX_PARTS = 10_000

/** The rows of the first sheet that has a title column. */
export async function parseWorkbook(
  bytes: Buffer,
  choices: ReadingOptions['columns'],
  warnings: Warnings,
): Promise<Row[]> {
  const sheets = await repack(bytes)
    .then((checked) => readWorkbook(checked, { parseNumber: (digits) => digits }))
    .catch((error: unknown) => {
      throw error instanceof Unreadable
        ? error
        : new Unreadable('The file is damaged, or is an archive but not an XLSX workbook.')
    })

  const filled = sheets
    .map(({ sheet, data }) => ({
      sheet,
      rows: data.flatMap((cells, index) => toRow(index + 1, cells.map(textOf)) ?? []),
    }))
    .filter(({ rows }) => rows.length > 0)
  const chosen = filled.find(({ rows }) => headerOf(rows, choices)) ?? filled[0]
  for (const { sheet } of filled.filter((each) => each !== chosen))
    warnings.add('Only one sheet is read. These were left out', sheet)
  return chosen?.rows ?? []
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON()?.slice(0, 10) ?? ''
  return typeof cell === 'string' || typeof cell === 'boolean' ? String(cell) : ''
}

/** The workbook reader believes an archive's own sizes. yauzl holds each part to them. */
async function repack(bytes: Buffer): Promise<Buffer> {
  const archive = await promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(bytes, {
    lazyEntries: true,
  })
  const parts: ZipEntry[] = []
  let size = 0

  await new Promise((resolve, reject) => {
    archive.on('end', resolve).on('error', reject)
    archive.on('entry', (entry: yauzl.Entry) => {
      if (/\.(xml|rels)$/i.test(entry.fileName)) {
        const open = promisify<yauzl.Entry, Readable>(archive.openReadStream.bind(archive))
        parts.push({ path: entry.fileName, size: entry.uncompressedSize, open: () => open(entry) })
        size += entry.uncompressedSize
      }
      if (size <= MAX_UNPACKED_MIB * 1024 ** 2 && archive.entryCount <= MAX_PARTS)
        archive.readEntry()
      else
        reject(
          new Unreadable(
            `The workbook unpacks to more than ${MAX_UNPACKED_MIB} MiB, or ${MAX_PARTS} parts. Save the sheet as CSV.`,
          ),
        )
    })
    archive.readEntry()
  })
  return buffer(zip(parts))
}
