import { Link, router } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { Confirm } from '../../components/Confirm.tsx'
import { Icon } from '../../components/Icon.tsx'
import { PageTitle } from '../../components/PageHeader.tsx'
import { Attachments } from '../../components/posts/Attachments.tsx'
import { Byline } from '../../components/posts/Byline.tsx'
import { route } from '../../lib/route.ts'
import type { PageProps } from '../../lib/types.ts'

export default function Post({ project, post }: PageProps<'posts/Show'>): ReactNode {
  const params = { projectId: project.id, postId: post.id }

  return (
    <>
      <PageTitle title={post.title} />
      <div className="mb-4 flex items-center gap-2">
        <Link className="link mr-auto" href={route('posts.index', params)} prefetch>
          <Icon name="back" />
          All posts
        </Link>
        {project.canEdit && (
          <>
            <Link className="button" href={route('posts.edit', params)}>
              <Icon name="edit" />
              Edit
            </Link>
            <Confirm
              question="Delete this post?"
              consequence="It will be gone for everyone, with its attachments."
              action="Delete post"
              onConfirm={() => router.delete(route('posts.destroy', params))}
            >
              {(open) => (
                <button type="button" className="button" onClick={open}>
                  <Icon name="delete" />
                  Delete
                </button>
              )}
            </Confirm>
          </>
        )}
      </div>

      <article className="card p-5 sm:px-12 sm:py-10">
        <h1 className="mb-4 text-2xl font-semibold tracking-tight">{post.title}</h1>
        <Byline post={post} />
        {/* The server sanitized this when the post was written. */}
        <div
          className="prose mt-7 empty:hidden"
          dangerouslySetInnerHTML={{ __html: post.bodyHtml }}
        />
        <Attachments projectId={project.id} post={post} />
      </article>
    </>
  )
}
