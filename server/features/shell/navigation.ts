import type { Badge } from '../../platform/badge.ts'
import { projectPath } from '../projects/index.ts'
import type { Project } from '../projects/index.ts'

export interface NavigationLink {
  label: string
  href: string
  isCurrent: boolean
  /** False for an htmx page, which React must reach with a plain link. */
  isInertia: boolean
  unread?: number
}

/** What the React and the Nunjucks layouts both draw. */
export interface Navigation {
  main: (NavigationLink & { icon: string })[]
  projects: (NavigationLink & { badge: Badge })[]
  /** The project that the page belongs to. */
  section: { name: string; badge: Badge; tabs: (NavigationLink & { icon: string })[] } | null
}

const TABS = [
  { label: 'Overview', icon: 'overview', section: undefined, isInertia: true },
  { label: 'Posts', icon: 'posts', section: 'posts', isInertia: true },
  { label: 'To-dos', icon: 'todos', section: 'todos', isInertia: false },
  { label: 'Files', icon: 'folder', section: 'files', isInertia: true },
  { label: 'Chat', icon: 'chat', section: 'chat', isInertia: false },
  { label: 'Trash', icon: 'delete', section: 'trash', isInertia: true },
  { label: 'Settings', icon: 'settings', section: 'settings', isInertia: true },
]

export function navigationFor(
  path: string,
  projects: readonly Project[],
  unread: number,
): Navigation {
  const [, top, projectId, currentSection] = path.split('/').map((segment) => segment || undefined)
  const current = projects.find(({ id }) => top === 'projects' && id === projectId)
  const isHome = top === undefined || (top === 'projects' && projectId === undefined)

  return {
    main: [
      { label: 'Home', icon: 'home', href: '/', isCurrent: isHome, isInertia: true },
      {
        label: 'Inbox',
        icon: 'inbox',
        href: '/inbox',
        isCurrent: top === 'inbox',
        isInertia: true,
        unread,
      },
    ],
    projects: projects.map((project) => ({
      label: project.name,
      badge: project.badge,
      href: projectPath(project),
      isCurrent: project === current,
      isInertia: true,
    })),
    section: current
      ? {
          name: current.name,
          badge: current.badge,
          tabs: TABS.map(({ section, ...tab }) => ({
            ...tab,
            href: projectPath(current, section),
            isCurrent: section === currentSection,
          })),
        }
      : null,
  }
}
