import type { ReactNode } from 'react'
import { PageHeader } from '../../components/PageHeader.tsx'
import { PostForm } from '../../components/posts/PostForm.tsx'
import type { PageProps } from '../../generated/page-props.ts'

export default function NewPost({ project, limits, knownTags }: PageProps<'posts/New'>): ReactNode {
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title="New post" />
      <PostForm projectId={project.id} limits={limits} knownTags={knownTags} />
    </div>
  )
}
