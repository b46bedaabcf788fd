import { controller } from '../../kit/http/index.ts'
import { defer, optional, page, scroll } from '../../kit/inertia/index.ts'
import { joinedProject } from '../projects/index.ts'
import { feedService } from './feed.service.ts'
import { FeedQuery } from './schemas.ts'

export const feedController = controller(
  {
    name: 'posts',
    path: '/projects/:projectId/posts',
    access: joinedProject,
    provide: { project: joinedProject, feed: feedService },
  },
  (route) => ({
    index: route.get('/', { query: FeedQuery }, ({ project, feed, query }) =>
      page('posts/Index', {
        project,
        filters: query.given,
        posts: scroll(() => feed.page(query), { matchOn: 'id' }),
        newest: optional(() => feed.page({ ...query, cursor: undefined })),
        pinned: () => feed.pinned(query),
        drafts: defer(() => feed.drafts()),
        trending: defer(() => feed.trending(), { rescue: true }),
        tags: defer(() => feed.tags()),
        authors: defer(() => feed.authors()),
      }),
    ),
  }),
)
