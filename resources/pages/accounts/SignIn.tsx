import { Head } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { TextField } from '../../components/Field.tsx'
import { Icon } from '../../components/Icon.tsx'
import { SubmitButton } from '../../components/SubmitButton.tsx'
import type { PageProps } from '../../lib/types.ts'
import { useLiveForm } from '../../lib/use-live-form.ts'

export default function SignIn({ action, isSetUp }: PageProps<'accounts/SignIn'>): ReactNode {
  const { form, field, onSubmit } = useLiveForm(
    'post',
    action,
    { email: '', password: '' },
    { live: false },
  )

  return (
    <form className="card form p-6 sm:p-8" onSubmit={onSubmit} noValidate>
      <Head title="Sign in" />
      <h1 className="page-title">Sign in</h1>
      {!isSetUp && (
        <p className="notice">
          <Icon name="info" />
          There is no administrator yet. Open the set-up link that Longhouse printed when it
          started.
        </p>
      )}
      <TextField
        label="E-mail"
        type="email"
        required
        autoFocus
        autoComplete="username"
        {...field('email')}
      />
      <TextField
        label="Password"
        type="password"
        required
        autoComplete="current-password"
        {...field('password')}
      />
      <SubmitButton busy={form.processing}>Sign in</SubmitButton>
    </form>
  )
}
