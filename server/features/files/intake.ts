import type { DirectUpload, FileObject } from '../../kit/files/index.ts'
import { HttpError, provider } from '../../kit/http/index.ts'
import { fileSigner, maxFileBytes, tools } from '../../platform/providers.ts'
import { membership } from '../projects/index.ts'
import type { Content } from './schemas.ts'

/** The two ways for bytes to come in: through this server, or straight to the storage service. */
export interface Intake {
  settings: { maxBytes: number; isDirect: boolean }
  invite: (file: { name: string; size: number }) => Promise<DirectUpload>
  accept: (content: Content) => Promise<FileObject>
}

export const fileIntake = provider(
  { provide: { tools, member: membership, signer: fileSigner, maxBytes: maxFileBytes } },
  ({ tools: { unit, storage }, member, signer, maxBytes }): Intake => {
    const rules = { purpose: `${member.user.id} in ${member.project.id}`, maxBytes }
    return {
      settings: { maxBytes, isDirect: signer.origin !== undefined },
      invite: (file) =>
        signer.origin
          ? signer.signUpload(file, rules)
          : Promise.reject(
              new HttpError(
                409,
                'This server takes files itself. Send the file in the field `file`.',
              ),
            ),
      accept: ({ file, ticket = '' }) =>
        file ? storage.saveOne(unit, file) : signer.confirmUpload(unit, ticket, rules),
    }
  },
)
