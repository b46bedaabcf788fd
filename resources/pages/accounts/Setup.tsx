import type { ReactNode } from 'react'
import { TextField } from '../../components/Field.tsx'
import { PageTitle } from '../../components/PageHeader.tsx'
import { SubmitButton } from '../../components/SubmitButton.tsx'
import { route } from '../../lib/route.ts'
import type { PageProps } from '../../lib/types.ts'
import { useLiveForm } from '../../lib/use-live-form.ts'

export default function Setup({ token }: PageProps<'accounts/Setup'>): ReactNode {
  const { form, field, onSubmit } = useLiveForm('post', route('setup.create'), {
    token,
    name: '',
    email: '',
    password: '',
  })

  return (
    <form className="card form p-6 sm:p-8" onSubmit={onSubmit} noValidate>
      <PageTitle title="Set up" />
      <div>
        <h1 className="page-title">Welcome to Longhouse</h1>
        <p className="page-lead">Make the first account. It will be the administrator.</p>
      </div>
      <TextField label="Name" required autoFocus autoComplete="name" {...field('name')} />
      <TextField label="E-mail" type="email" required autoComplete="username" {...field('email')} />
      <TextField
        label="Password"
        type="password"
        hint="At least 8 characters."
        required
        autoComplete="new-password"
        {...field('password')}
      />
      <SubmitButton busy={form.processing}>Create account</SubmitButton>
    </form>
  )
}
