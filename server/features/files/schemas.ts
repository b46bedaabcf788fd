import { z } from 'zod'
import { Upload } from '../../kit/http/index.ts'
import { line } from '../../platform/text.ts'
import { FolderId } from './file.ts'

const Name = line('Enter a name.', 255)
  .refine((name) => !/[/\\]/.test(name), 'A name cannot have a slash in it.')
  .refine((name) => !/^\.+$/.test(name), 'A name cannot be only dots.')
  .refine(
    (name) => !/[\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(name),
    'A name cannot have control characters.',
  )

/** Null is the top of the project. */
const Place = z
  .templateLiteral(['fld_', z.string()])
  .refine((id) => FolderId.is(id), 'Choose a folder.')
  .nullable()

/** The bytes themselves, or the ticket of a direct upload. */
export const Content = z
  .object({
    file: z.instanceof(Upload, { error: 'Choose a file.' }).optional(),
    ticket: z.string().max(4000).optional(),
    folderId: Place.default(null),
  })
  .refine(({ file, ticket }) => file ?? ticket, { path: ['file'], error: 'Choose a file.' })
export type Content = z.infer<typeof Content>

export const UploadIntent = z.object({ name: z.string().max(1000), size: z.int().nonnegative() })

export const Changes = z.object({ name: Name, folderId: Place }).partial()
export type Changes = z.infer<typeof Changes>

export const NewFolder = z.object({ name: Name, folderId: Place.default(null) })
export type NewFolder = z.infer<typeof NewFolder>

export const FolderQuery = z.object({
  folder: Place.default(null),
  cursor: z.string().max(2000).optional(),
})

export const DownloadQuery = z.object({ download: z.boolean().default(false) })

export const NewShare = z.object({
  days: z
    .int('Choose a number of days.')
    .min(1, 'Choose at least a day.')
    .max(365, 'Choose at most 365 days.')
    .default(7),
})

export const ShareLink = DownloadQuery.extend({ token: z.string().max(200).optional() })
