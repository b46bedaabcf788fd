import { Link } from '@inertiajs/react'
import type { ReactNode } from 'react'
import { useLiveForm } from '../../lib/use-live-form.ts'
import { TextArea, TextField } from '../Field.tsx'
import { SubmitButton } from '../SubmitButton.tsx'
import { AttachmentField } from './AttachmentField.tsx'
import type { Attachment, UploadLimits } from './types.ts'

interface Props {
  url: string
  cancelUrl: string
  limits: UploadLimits
  /** Absent for a new post. */
  post?: { title: string; body: string; attachments: Attachment[] }
}

interface Values {
  title: string
  body: string
  attachments: File[]
  remove: string[]
}

export function PostForm({ url, cancelUrl, limits, post }: Props): ReactNode {
  const { form, field, onSubmit } = useLiveForm<Values>(post ? 'patch' : 'post', url, {
    title: post?.title ?? '',
    body: post?.body ?? '',
    attachments: [],
    remove: [],
  })
  const { attachments, remove } = form.data
  const isUploading = form.processing && attachments.length > 0
  const percentage = form.progress?.percentage ?? 0

  return (
    <form className="card card-body form" onSubmit={onSubmit} noValidate>
      <TextField label="Title" required autoFocus autoComplete="off" {...field('title')} />
      <TextArea
        label="Body"
        className="input min-h-56"
        hint="Markdown works: **bold**, _italic_, lists, links, tables and code."
        {...field('body')}
      />
      <AttachmentField
        limits={limits}
        kept={post?.attachments.filter(({ key }) => !remove.includes(key)) ?? []}
        chosen={attachments}
        error={form.errors.attachments}
        onChoose={(files) => form.setData('attachments', files)}
        onRemove={(key) => form.setData('remove', [...remove, key])}
      />

      {isUploading && (
        <div className="flex items-center gap-3">
          <progress
            className="progress"
            max={100}
            value={percentage}
            aria-label="Upload progress"
          />
          <span className="meta w-10 shrink-0 text-right tabular-nums">{percentage}%</span>
        </div>
      )}
      <div className="form-actions">
        <SubmitButton busy={form.processing}>{post ? 'Save changes' : 'Publish'}</SubmitButton>
        {isUploading ? (
          <button type="button" className="button button-quiet" onClick={form.cancel}>
            Stop uploading
          </button>
        ) : (
          <Link className="button button-quiet" href={cancelUrl}>
            Cancel
          </Link>
        )}
      </div>
    </form>
  )
}
