import { Link } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { plural } from '../../lib/format.ts'
import { route } from '../../lib/route.ts'
import { Icon } from '../Icon.tsx'
import { Byline } from './Byline.tsx'
import type { PostSummary } from './types.ts'

export function PostCard({ projectId, post }: { projectId: string; post: PostSummary }): ReactNode {
  const params = { projectId, postId: post.id }
  const cover = post.attachments.find(({ isImage }) => isImage)

  return (
    <article className="card card-link card-body flex gap-4" aria-labelledby={post.id}>
      <div className="min-w-0 flex-1">
        <Byline post={post} />
        <h2 id={post.id} className="mt-3 text-lg font-semibold tracking-tight">
          <Link className="stretched-link" href={route('posts.show', params)} prefetch>
            {post.title}
          </Link>
        </h2>
        {post.excerpt && <p className="mt-1 line-clamp-2 text-muted">{post.excerpt}</p>}
        {post.attachments.length > 0 && (
          <p className="tag mt-3">
            <Icon name="attach" />
            {plural(post.attachments.length, 'attachment')}
          </p>
        )}
      </div>
      {cover && (
        <img
          className="size-20 self-center rounded-lg bg-sunken object-cover sm:h-28 sm:w-40"
          src={route('posts.attachment', { ...params, key: cover.key })}
          alt=""
          loading="lazy"
        />
      )}
    </article>
  )
}
