import type { ReactNode } from 'react'
import { Icon } from '../components/Icon.tsx'
import { PageTitle } from '../components/PageHeader.tsx'
import type { PageProps } from '../generated/page-props.ts'
import { route } from '../generated/routes.ts'

const KNOWN: Record<number, { icon: string; heading: string }> = {
  403: { icon: 'lock', heading: 'Not allowed' },
  404: { icon: 'lost', heading: 'Page not found' },
  429: { icon: 'alert', heading: 'Too many requests' },
}

export default function ErrorPage({ status, detail }: PageProps<'Error'>): ReactNode {
  const { icon, heading } = KNOWN[status] ?? {
    icon: 'alert',
    heading: status >= 500 ? 'Something went wrong' : 'That did not work',
  }

  return (
    <div className="card empty py-14">
      <PageTitle title={heading} />
      <span className="empty-icon">
        <Icon name={icon} />
      </span>
      <p className="text-xs font-medium text-muted">Error {status}</p>
      <h1 className="page-title">{heading}</h1>
      <p className="empty-text">{detail}</p>
      <a className="button" href={route('overview.home')}>
        Go to the home page
      </a>
    </div>
  )
}
