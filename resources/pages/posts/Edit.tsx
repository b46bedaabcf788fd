import type { ReactNode } from 'react'
import { PageHeader } from '../../components/PageHeader.tsx'
import { PostForm } from '../../components/posts/PostForm.tsx'
import type { PageProps } from '../../generated/page-props.ts'

export default function EditPost({
  project,
  post,
  limits,
  knownTags,
}: PageProps<'posts/Edit'>): ReactNode {
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title="Edit post" />
      <PostForm projectId={project.id} limits={limits} knownTags={knownTags} post={post} />
    </div>
  )
}
