import type { PageProps } from '../../generated/page-props.ts'

export type ProjectFile = PageProps<'files/Show'>['file']
export type Folder = PageProps<'files/Index'>['folders'][number]
export type UploadSettings = PageProps<'files/Index'>['uploads']
