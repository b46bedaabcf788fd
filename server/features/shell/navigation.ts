import type { Badge } from '../../platform/badge.ts'
import type { User } from '../accounts/index.ts'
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
  /** The project, or the area of the workspace, that the page belongs to. */
  section: {
    kind: string
    name: string
    badge: Badge | null
    tabs: (NavigationLink & { icon: string })[]
  } | null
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

const AREAS = [
  {
    path: '/settings',
    name: 'Settings',
    isInertia: true,
    tabs: [
      { label: 'Profile', icon: 'person', section: undefined },
      { label: 'Security', icon: 'lock', section: 'security' },
      { label: 'Devices', icon: 'device', section: 'devices' },
      { label: 'API tokens', icon: 'code', section: 'tokens' },
    ],
  },
  {
    path: '/admin',
    name: 'Administration',
    isInertia: false,
    tabs: [
      { label: 'People', icon: 'people', section: undefined },
      { label: 'Invitations', icon: 'mail', section: 'invitations' },
      { label: 'Audit log', icon: 'history', section: 'audit' },
      { label: 'Failed jobs', icon: 'alert', section: 'jobs' },
      { label: 'Deleted projects', icon: 'delete', section: 'deleted' },
    ],
  },
]

interface Situation {
  user: User | undefined
  projects: readonly Project[]
  unread: number
}

export function navigationFor(path: string, { user, projects, unread }: Situation): Navigation {
  const [, top, second, third] = path.split('/').map((segment) => segment || undefined)
  const current = projects.find(({ id }) => top === 'projects' && id === second)
  const isHome = top === undefined || (top === 'projects' && second === undefined)
  const link = (
    label: string,
    icon: string,
    name: string,
    isInertia = true,
  ): Navigation['main'][number] => ({
    label,
    icon,
    href: `/${name}`,
    isCurrent: top === name,
    isInertia,
  })
  const isAllowed = top !== 'admin' || user?.isAdmin

  return {
    main: [
      { ...link('Home', 'home', ''), isCurrent: isHome },
      link('Search', 'search', 'search'),
      link('My work', 'todos', 'my', false),
      { ...link('Inbox', 'inbox', 'inbox'), unread },
      ...(user?.isAdmin ? [link('Administration', 'shield', 'admin', false)] : []),
    ],
    projects: projects.map((project) => ({
      label: project.name,
      badge: project.badge,
      href: projectPath(project),
      isCurrent: project === current,
      isInertia: true,
    })),
    section: current ? projectSection(current, third) : isAllowed ? areaSection(top, second) : null,
  }
}

function projectSection(project: Project, open: string | undefined): Navigation['section'] {
  return {
    kind: 'Project',
    name: project.name,
    badge: project.badge,
    tabs: TABS.map(({ section, ...tab }) => ({
      ...tab,
      href: projectPath(project, section),
      isCurrent: section === open,
    })),
  }
}

function areaSection(top: string | undefined, second: string | undefined): Navigation['section'] {
  const area = AREAS.find(({ path }) => path === `/${top}`)
  if (!area) return null

  const { path, name, isInertia, tabs } = area
  const open = tabs.find(({ section }) => section === second)?.section
  return {
    kind: name,
    name,
    badge: null,
    tabs: tabs.map(({ section, ...tab }) => ({
      ...tab,
      isInertia,
      href: section ? `${path}/${section}` : path,
      isCurrent: section === open,
    })),
  }
}
