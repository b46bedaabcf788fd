import type { ReactNode } from 'react'
import { PageHeader } from '../../components/PageHeader.tsx'
import { PostForm } from '../../components/posts/PostForm.tsx'
import { route } from '../../lib/route.ts'
import type { PageProps } from '../../lib/types.ts'

export default function EditPost({ project, post, limits }: PageProps<'posts/Edit'>): ReactNode {
  const params = { projectId: project.id, postId: post.id }
  return (
    <>
      <PageHeader title="Edit post" />
      <PostForm
        url={route('posts.update', params)}
        cancelUrl={route('posts.show', params)}
        limits={limits}
        post={post}
      />
    </>
  )
}
