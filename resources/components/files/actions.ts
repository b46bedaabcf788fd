import { route } from '../../lib/route.ts'
import { uploadQueue } from '../../lib/upload-queue.ts'
import type { ProjectFile, UploadSettings } from './types.ts'

/** After a change, the list starts again from its first page, so that nothing is stale or doubled. */
export const RELOAD_LIST = { only: ['folders', 'trail'], reset: ['files'], preserveScroll: true }

export function folderUrl(projectId: string, folderId: string | undefined): string {
  return route('files.index', { projectId }) + (folderId ? `?folder=${folderId}` : '')
}

export function archiveUrl(projectId: string, folderId: string | undefined): string {
  return route('folders.archive', { projectId }) + (folderId ? `?folder=${folderId}` : '')
}

export function contentUrl(projectId: string, { id, version }: ProjectFile): string {
  return `${route('files.content', { projectId, fileId: id })}?v=${version}`
}

/** Into a folder, or over a file. */
export function upload(
  files: File[],
  projectId: string,
  settings: UploadSettings,
  place: { folderId?: string } | { fileId: string },
): void {
  const inviteUrl = settings.isDirect ? route('files.invite', { projectId }) : undefined
  const to =
    'fileId' in place
      ? { method: 'PUT' as const, url: route('files.replace', { projectId, ...place }) }
      : { method: 'POST' as const, url: route('files.create', { projectId }), ...place }
  uploadQueue.add(files, { ...to, inviteUrl }, settings.maxBytes)
}
