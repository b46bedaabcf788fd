import type { ComponentProps, ReactNode } from 'react'
import { PageTitle } from '../PageHeader.tsx'

type Props = { title: string; lead?: ReactNode } & Pick<
  ComponentProps<'form'>,
  'onSubmit' | 'children'
>

/** The one card of a page that people reach before they are signed in. */
export function DoorForm({ title, lead, onSubmit, children }: Props): ReactNode {
  return (
    <form className="card form mx-auto w-full max-w-md p-6 sm:p-8" onSubmit={onSubmit} noValidate>
      <PageTitle title={title} />
      <div>
        <h1 className="page-title">{title}</h1>
        {lead && <p className="page-lead">{lead}</p>}
      </div>
      {children}
    </form>
  )
}
