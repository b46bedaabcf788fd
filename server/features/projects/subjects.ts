import { idKind } from '../../kit/data/index.ts'
import { projectPath } from './project.ts'
import type { Project } from './project.ts'

// What an activity or a notice is about. Those features lie below the tools, which write to them.

export const subjectColumns = {
  post: { select: { title: true, slug: true } },
  todo: { select: { id: true, title: true } },
} as const

export const NOT_IN_TRASH = [
  { OR: [{ postId: null }, { post: { trashId: null } }] },
  { OR: [{ todoId: null }, { todo: { trashId: null } }] },
]

interface Subject {
  post?: { title: string; slug: string } | null
  todo?: { id: string; title: string } | null
  file?: { id: string; name: string } | null
}

export function linkTo(
  project: Pick<Project, 'id'>,
  { post, todo, file }: Subject,
): { title: string; href: string; isInertia: boolean } {
  const link = (title: string, path: string, isInertia: boolean): ReturnType<typeof linkTo> => ({
    title,
    href: projectPath(project, path),
    isInertia,
  })
  if (post) return link(post.title, `posts/${encodeURIComponent(post.slug)}`, true)
  if (todo) return link(todo.title, `todos/${idKind('todo').fromUuid(todo.id)}`, false)
  if (file) return link(file.name, `files/${idKind('file').fromUuid(file.id)}`, true)
  return link('the chat', 'chat', false)
}
