import type { PageProps } from '../../lib/types.ts'

export type ProjectFile = PageProps<'files/Show'>['file']
export type Folder = PageProps<'files/Index'>['folders'][number]
export type UploadSettings = PageProps<'files/Index'>['uploads']
