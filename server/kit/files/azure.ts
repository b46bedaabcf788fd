import { Readable } from 'node:stream'
import type { BlockBlobClient } from '@azure/storage-blob'
import { optionalPeer } from '../http/optional.ts'
import { promptly, transferDeadline, withSlash } from './backend.ts'
import type { Backend } from './backend.ts'

export interface AzureOptions {
  account: string
  key: string
  container: string
  prefix?: string
  /** Default: `https://<account>.blob.core.windows.net`. */
  endpoint?: string
}

const BLOCK_BYTES = 4 * 1024 ** 2
const BLOCKS_IN_FLIGHT = 3

/** Azure Blob Storage. */
export async function azureBackend(options: AzureOptions): Promise<Backend> {
  const azure = await optionalPeer('@azure/storage-blob', import('@azure/storage-blob'))
  const { account, endpoint = `https://${account}.blob.core.windows.net` } = options
  const credential = new azure.StorageSharedKeyCredential(account, options.key)
  const service = new azure.BlobServiceClient(endpoint, credential, {
    retryOptions: { maxTries: 3, retryDelayInMs: 200 },
  })
  const blob = (key: string): BlockBlobClient =>
    service
      .getContainerClient(options.container)
      .getBlockBlobClient(withSlash(options.prefix) + key)

  const sign = (
    key: string,
    permissions: string,
    seconds: number,
    contentDisposition?: string,
  ): Promise<string> =>
    blob(key).generateSasUrl({
      permissions: azure.BlobSASPermissions.parse(permissions),
      expiresOn: new Date(Date.now() + seconds * 1000),
      contentDisposition,
    })

  return {
    async write(key, content) {
      const body = content.stream()
      await blob(key)
        .uploadStream(body, BLOCK_BYTES, BLOCKS_IN_FLIGHT, {
          abortSignal: transferDeadline(content.size),
        })
        .finally(() => body.destroy())
    },

    async read(key, range) {
      const { readableStreamBody } = await promptly((abortSignal) =>
        blob(key).download(range?.start, range && range.end - range.start + 1, { abortSignal }),
      )
      return (readableStreamBody as Readable | undefined) ?? Readable.from([])
    },

    async stat(key) {
      try {
        const { contentLength: size = 0, etag = '' } = await promptly((abortSignal) =>
          blob(key).getProperties({ abortSignal }),
        )
        return { size, etag: etag.replaceAll('"', '') }
      } catch (error) {
        if (error instanceof azure.RestError && error.statusCode === 404) return undefined
        throw error
      }
    },

    async copy(from, to) {
      await (await blob(to).beginCopyFromURL(blob(from).url, { intervalInMs: 200 })).pollUntilDone()
    },

    async delete(key) {
      await promptly((abortSignal) => blob(key).deleteIfExists({ abortSignal }))
    },

    signer: {
      origin: new URL(endpoint).origin,
      download: (key, seconds, disposition) => sign(key, 'r', seconds, disposition),
      upload: async (key, seconds) => ({
        url: await sign(key, 'cw', seconds),
        headers: { 'x-ms-blob-type': 'BlockBlob' },
      }),
    },
  }
}
