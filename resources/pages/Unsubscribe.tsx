import { Link } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { PageTitle } from '../components/PageHeader.tsx'
import { route } from '../generated/routes.ts'
import type { PageProps } from '../generated/page-props.ts'

export default function Unsubscribe({ token, wantsMail }: PageProps<'Unsubscribe'>): ReactNode {
  const title = wantsMail ? 'Stop e-mails about your inbox?' : 'You are unsubscribed'
  return (
    <div className="card form mx-auto w-full max-w-md p-6">
      <PageTitle title={title} />
      <div aria-live="polite">
        <h1 className="page-title">{title}</h1>
        <p className="page-lead">
          Notices still reach your inbox, where you can turn e-mail on again.
        </p>
      </div>
      {wantsMail && (
        <Link
          className="button button-primary"
          href={route('unsubscribe.create', { token })}
          method="post"
        >
          Unsubscribe
        </Link>
      )}
    </div>
  )
}
