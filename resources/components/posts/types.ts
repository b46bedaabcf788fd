import type { PageProps } from '../../lib/types.ts'

export type PostSummary = PageProps<'posts/Index'>['posts']['data'][number]
export type Attachment = PostSummary['attachments'][number]
export type UploadLimits = PageProps<'posts/New'>['limits']
