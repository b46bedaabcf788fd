import type { ReactNode } from 'react'
import { PageHeader } from '../../components/PageHeader.tsx'
import { PostForm } from '../../components/posts/PostForm.tsx'
import { route } from '../../lib/route.ts'
import type { PageProps } from '../../lib/types.ts'

export default function NewPost({ project, limits }: PageProps<'posts/New'>): ReactNode {
  const params = { projectId: project.id }
  return (
    <>
      <PageHeader title="New post" />
      <PostForm
        url={route('posts.create', params)}
        cancelUrl={route('posts.index', params)}
        limits={limits}
      />
    </>
  )
}
