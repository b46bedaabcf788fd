import { InfiniteScroll, Link } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { EmptyState } from '../components/EmptyState.tsx'
import { InboxSettings } from '../components/inbox/InboxSettings.tsx'
import { NoticeRow } from '../components/inbox/NoticeRow.tsx'
import { PageHeader } from '../components/PageHeader.tsx'
import { Skeleton } from '../components/Skeleton.tsx'
import { route } from '../generated/routes.ts'
import type { PageProps } from '../generated/page-props.ts'
import { useLiveProps, useNewestFirst } from '../live/hooks.ts'

export default function Inbox({ notices, newest, settings }: PageProps<'Inbox'>): ReactNode {
  useLiveProps(['newest'], ({ topic }) => topic === 'inbox')
  const shown = useNewestFirst('notices', notices.data, newest)

  return (
    <>
      <PageHeader
        title="Inbox"
        lead="Mentions, assignments, reminders, and comments on what you are part of."
      >
        {shown.some(({ isRead }) => !isRead) && (
          <Link className="button" href={route('inbox.readAll')} method="post">
            Mark all as read
          </Link>
        )}
      </PageHeader>

      <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-[minmax(0,1fr)_17rem]">
        <InboxSettings settings={settings} />
        <div className="card overflow-hidden">
          {shown.length === 0 && (
            <EmptyState
              icon="inbox"
              title="Nothing for you yet"
              text="When somebody needs you, it will show up here."
            />
          )}
          <InfiniteScroll
            data="notices"
            as="ul"
            className="rows"
            loading={<Skeleton label="Loading older notices" />}
            onlyNext
            preserveUrl
          >
            {shown.map((notice) => (
              <NoticeRow key={notice.id} notice={notice} />
            ))}
          </InfiniteScroll>
        </div>
      </div>
    </>
  )
}
