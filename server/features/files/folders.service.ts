import { repository } from '../../kit/data/index.ts'
import type { KeysetPage } from '../../kit/data/index.ts'
import { InvalidInput, provider } from '../../kit/http/index.ts'
import { tools } from '../../platform/providers.ts'
import type { Tools } from '../../platform/providers.ts'
import { inProject, lockProject, membership } from '../projects/index.ts'
import type { Membership } from '../projects/index.ts'
import { TrashService } from '../trash/index.ts'
import type { TrashId } from '../trash/index.ts'
import { FolderId, folderUuid } from './file.ts'
import type { Changes, FoldersQuery, NewFolder } from './schemas.ts'
import { FolderTree } from './tree.ts'
import type { Folder } from './tree.ts'

const MAX_FOLDERS = 5000
const MAX_DEPTH = 20

export class FolderService {
  readonly #tools: Tools
  readonly #member: Membership
  readonly #folders

  constructor(parts: Tools, member: Membership) {
    this.#tools = parts
    this.#member = member
    this.#folders = repository(parts.unit, 'folder', {
      scope: { ...inProject(member.project), trashId: null },
      shape: { select: { id: true, parentId: true, name: true } },
    })
  }

  async tree(): Promise<FolderTree> {
    return new FolderTree((await this.#folders.list()).map(toFolder))
  }

  async page(query: FoldersQuery): Promise<KeysetPage<Folder>> {
    const page = await this.#folders.keysetPage(query)
    return { ...page, items: page.items.map(toFolder) }
  }

  /** The tree, which nobody else can change until this unit ends. */
  async hold(): Promise<FolderTree> {
    await lockProject(this.#tools.unit, this.#member.project)
    return this.tree()
  }

  async create({ name, folderId }: NewFolder): Promise<FolderId> {
    const tree = await this.hold()
    if (tree.size >= MAX_FOLDERS)
      throw new InvalidInput({ name: `A project can have ${MAX_FOLDERS} folders.` })
    checkDepth(tree.trailTo(folderId).length + 1, 'name')

    const data = { ...inProject(this.#member.project), name, parentId: folderUuid(folderId) }
    return FolderId.fromUuid(
      (await this.#tools.unit.db.folder.create({ data, select: { id: true } })).id,
    )
  }

  async update(id: FolderId, { name, folderId }: Changes): Promise<void> {
    const tree = await this.hold()
    const { parentId } = tree.require(id)
    const destination = folderId === undefined ? parentId : folderId

    const trail = tree.trailTo(destination)
    if (trail.some((folder) => folder.id === id)) {
      throw new InvalidInput({ folderId: 'A folder cannot be moved into itself.' })
    }
    checkDepth(
      trail.length + 1 + Math.max(0, ...tree.below(id).map(({ depth }) => depth)),
      'folderId',
    )
    await this.#tools.unit.db.folder.update({
      where: { id: FolderId.toUuid(id) },
      data: { name, parentId: folderUuid(destination) },
    })
  }

  async discard(id: FolderId): Promise<{ trashId: TrashId; parentId: FolderId | null }> {
    const { db } = this.#tools.unit
    const tree = await this.hold()
    const folder = tree.require(id)
    const ids = [folder, ...tree.below(id)].map((each) => FolderId.toUuid(each.id))

    const trashId = await new TrashService(this.#tools, this.#member).put(
      'folder',
      folder.name,
      async (data) => {
        await db.folder.updateMany({ where: { id: { in: ids } }, data })
        await db.file.updateMany({ where: { folderId: { in: ids }, trashId: null }, data })
      },
    )
    return { trashId, parentId: folder.parentId }
  }
}

export const folderService = provider(
  { name: 'folders', provide: { tools, membership } },
  (context) => new FolderService(context.tools, context.membership),
)

function toFolder({
  id,
  parentId,
  name,
}: {
  id: string
  parentId: string | null
  name: string
}): Folder {
  return {
    id: FolderId.fromUuid(id),
    parentId: parentId ? FolderId.fromUuid(parentId) : null,
    name,
  }
}

function checkDepth(depth: number, field: string): void {
  if (depth > MAX_DEPTH) throw new InvalidInput({ [field]: `Folders can be ${MAX_DEPTH} deep.` })
}
