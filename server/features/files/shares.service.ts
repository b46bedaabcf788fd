import { idKind } from '../../kit/data/index.ts'
import type { Id } from '../../kit/data/index.ts'
import type { FileObject } from '../../kit/files/index.ts'
import { InvalidInput, notFound, provider } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { isLinkToken, linkToken } from '../../platform/link-tokens.ts'
import { appSecret, unitOfWork } from '../../platform/providers.ts'
import { personColumns, toPerson, UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { contentOf, FileId } from './file.ts'
import type { ProjectFile } from './file.ts'

/** Version 4, because the id is in a public link and version 7 would tell its age. */
export const ShareId = idKind('shr', { version: 4 })
export type ShareId = Id<'shr'>

export interface Share {
  id: ShareId
  path: string
  creator: Person
  expiresAt: Date
}

const MAX_SHARES = 50

export class ShareService {
  readonly #unit: Work
  readonly #secret: string

  constructor(unit: Work, secret: string) {
    this.#unit = unit
    this.#secret = secret
  }

  async list(file: ProjectFile): Promise<Share[]> {
    const rows = await this.#unit.db.share.findMany({
      where: { fileId: FileId.toUuid(file.id), expiresAt: { gt: new Date() } },
      select: { id: true, expiresAt: true, creator: { select: personColumns } },
      orderBy: { expiresAt: 'asc' },
    })
    return rows.map(({ id: uuid, expiresAt, creator }) => {
      const id = ShareId.fromUuid(uuid)
      return {
        id,
        expiresAt,
        creator: toPerson(creator),
        path: `/shared/${id}?token=${linkToken(this.#secret, id)}`,
      }
    })
  }

  async create(file: ProjectFile, creator: Pick<Person, 'id'>, days: number): Promise<void> {
    const { share } = this.#unit.db
    const fileId = FileId.toUuid(file.id)
    await share.deleteMany({ where: { fileId, expiresAt: { lte: new Date() } } })
    if ((await share.count({ where: { fileId } })) >= MAX_SHARES) {
      throw new InvalidInput({ days: `A file can have ${MAX_SHARES} links. Revoke one first.` })
    }
    const expiresAt = new Date(Date.now() + days * 86_400_000)
    await share.create({
      data: {
        id: ShareId.toUuid(ShareId.create()),
        fileId,
        creatorId: UserId.toUuid(creator.id),
        expiresAt,
      },
    })
  }

  async revoke(file: ProjectFile, id: ShareId): Promise<void> {
    await this.#unit.db.share.deleteMany({
      where: { id: ShareId.toUuid(id), fileId: FileId.toUuid(file.id) },
    })
  }

  /** A link also ends when its file is deleted, or when whoever made it leaves the project. */
  async open(
    id: ShareId,
    token: string | undefined,
  ): Promise<{ content: FileObject; expiresAt: Date }> {
    const { db } = this.#unit
    const share =
      isLinkToken(this.#secret, id, token) &&
      (await db.share.findUnique({
        where: { id: ShareId.toUuid(id), expiresAt: { gt: new Date() }, file: { trashId: null } },
        select: {
          creatorId: true,
          expiresAt: true,
          file: { select: { projectId: true, name: true, content: true } },
        },
      }))
    const isVouchedFor =
      share &&
      (await db.membership.count({
        where: { userId: share.creatorId, projectId: share.file.projectId },
      }))
    if (!share || !isVouchedFor)
      throw notFound('This link has expired or been revoked. Ask whoever sent it for a new one.')
    return { content: contentOf(share.file), expiresAt: share.expiresAt }
  }
}

export const shareService = provider(
  { name: 'shares', provide: { unit: unitOfWork, secret: appSecret } },
  ({ unit, secret }) => new ShareService(unit, secret),
)
