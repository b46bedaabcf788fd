import type { PageProps } from '../../generated/page-props.ts'

export type Post = PageProps<'posts/Show'>['post']
export type FeedPost = PageProps<'posts/Index'>['posts']['data'][number]
export type PostSummary = Omit<FeedPost, 'comments'>
export type Attachment = Post['attachments'][number]
export type UploadLimits = PageProps<'posts/New'>['limits']
