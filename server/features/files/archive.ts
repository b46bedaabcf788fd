import { PassThrough } from 'node:stream'
import type { Readable } from 'node:stream'
import { ZipFile } from 'yazl'
import type { FileObject } from '../../kit/files/index.ts'
import { HttpError } from '../../kit/http/index.ts'
import type { Tools } from '../../platform/providers.ts'
import { inProject } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'
import { contentOf, folderUuid } from './file.ts'
import type { FolderId } from './file.ts'
import type { FolderTree } from './tree.ts'

const MAX_FILES = 100_000

interface Entry {
  path: string
  /** Absent for a folder. */
  file?: { content: FileObject; modified: Date }
}

/** A folder as a ZIP. Files are read one at a time, as fast as the download takes them. */
export async function archiveOf(
  { unit, storage }: Tools,
  project: Project,
  tree: FolderTree,
  top: FolderId | null,
): Promise<Readable> {
  const folders = [top, ...tree.below(top).map(({ id }) => id)].map(folderUuid)
  const rows = await unit.db.file.findMany({
    where: {
      ...inProject(project),
      trashId: null,
      ...(top && { folderId: { in: folders.filter((id) => id !== null) } }),
    },
    select: { folderId: true, name: true, content: true, uploadedAt: true },
    orderBy: [{ name: 'asc' }, { id: 'asc' }],
    take: MAX_FILES + 1,
  })
  if (rows.length > MAX_FILES) {
    throw new HttpError(
      413,
      `A ZIP can hold ${MAX_FILES.toLocaleString('en')} files. Download the folders inside one by one.`,
    )
  }

  const byFolder = new Map(folders.map((id): [string | null, typeof rows] => [id, []]))
  for (const row of rows) byFolder.get(row.folderId)?.push(row)

  const entriesIn = (id: FolderId | null, prefix: string): Entry[] => {
    const unique = uniqueNames()
    const inner = tree.childrenOf(id).flatMap((folder) => {
      const path = `${prefix}${unique(folder.name)}/`
      return [{ path }, ...entriesIn(folder.id, path)]
    })
    const files = (byFolder.get(folderUuid(id)) ?? []).map((row) => ({
      path: prefix + unique(row.name),
      file: { content: contentOf(row), modified: row.uploadedAt },
    }))
    return [...inner, ...files]
  }
  return zip(entriesIn(top, ''), (content) => storage.stream(content))
}

function zip(
  entries: readonly Entry[],
  open: (content: FileObject) => Promise<Readable>,
): Readable {
  const archive = new ZipFile()
  const output = new PassThrough()
  const fail = (error: Error): void => void output.destroy(error)
  let reading: Readable | undefined
  output.once('close', () => reading?.destroy())
  archive.on('error', fail).outputStream.pipe(output)

  // Folders first: yazl writes those that wait behind a file by recursion, and overflows the stack.
  for (const { path, file } of entries) if (!file) archive.addEmptyDirectory(path)
  for (const { path, file } of entries) {
    if (!file) continue
    // Most of what is large is compressed already.
    const options = { size: file.content.size, mtime: file.modified, compress: false }
    archive.addReadStreamLazy(path, options, (deliver) => {
      open(file.content).then((bytes) => {
        reading = bytes.once('error', fail)
        if (output.destroyed) bytes.destroy()
        else deliver(null, bytes)
      }, fail)
    })
  }
  archive.end()
  return output
}

/** A folder here may hold two things of one name, or a name that a file system refuses. */
function uniqueNames(): (name: string) => string {
  const taken = new Set<string>()
  const lastNumber = new Map<string, number>()
  return (name) => {
    const safe = name.replaceAll(/[/\\:*?"<>|]/g, '_').replace(/[. ]+$/, '') || '_'
    let candidate = safe
    while (taken.has(candidate.toLowerCase())) {
      const number = (lastNumber.get(safe) ?? 1) + 1
      lastNumber.set(safe, number)
      candidate = safe.replace(/(?<=.)(\.[^.]+)?$/, (extension) => ` (${number})${extension}`)
    }
    taken.add(candidate.toLowerCase())
    return candidate
  }
}
