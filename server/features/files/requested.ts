import { provider } from '../../kit/http/index.ts'
import { FileId } from './file.ts'
import { fileService } from './service.ts'

export const requestedFile = provider(
  { provide: { files: fileService }, params: { fileId: FileId } },
  ({ files, params }) => files.require(params.fileId),
)
