import { InfiniteScroll, Link } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { EmptyState } from '../../components/EmptyState.tsx'
import { Icon } from '../../components/Icon.tsx'
import { PageHeader } from '../../components/PageHeader.tsx'
import { PostCard } from '../../components/posts/PostCard.tsx'
import { Skeleton } from '../../components/Skeleton.tsx'
import { route } from '../../lib/route.ts'
import type { PageProps } from '../../lib/types.ts'

export default function Posts({ project, posts }: PageProps<'posts/Index'>): ReactNode {
  const isEmpty = posts.data.length === 0
  const newPost = project.canEdit && (
    <Link
      className="button button-primary"
      href={route('posts.new', { projectId: project.id })}
      prefetch
    >
      <Icon name="plus" />
      New post
    </Link>
  )

  return (
    <>
      <PageHeader title="Posts">{!isEmpty && newPost}</PageHeader>
      {isEmpty && (
        <div className="card py-8">
          <EmptyState
            icon="posts"
            title="No posts yet"
            text="Posts are for news, proposals and decisions that people will want to find again."
          >
            {newPost}
          </EmptyState>
        </div>
      )}
      <InfiniteScroll
        data="posts"
        className="flex flex-col gap-3"
        buffer={600}
        loading={<Skeleton label="Loading older posts" />}
        onlyNext
        preserveUrl
      >
        {posts.data.map((post) => (
          <PostCard key={post.id} projectId={project.id} post={post} />
        ))}
      </InfiniteScroll>
    </>
  )
}
