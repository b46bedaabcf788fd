import { repository } from '../../kit/data/index.ts'
import type { KeysetPage } from '../../kit/data/index.ts'
import { provider } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { unitOfWork } from '../../platform/providers.ts'
import { byName } from '../../platform/text.ts'
import { UserId } from '../accounts/index.ts'
import type { Person } from '../accounts/index.ts'
import { membershipColumns, ProjectId, toProject } from './project.ts'
import type { Project } from './project.ts'
import type { NewProject, ProjectChanges, ProjectQuery } from './schemas.ts'

export class ProjectService {
  readonly #unit: Work

  constructor(unit: Work) {
    this.#unit = unit
  }

  async joinedBy(person: Pick<Person, 'id'>): Promise<Project[]> {
    const rows = await this.#unit.db.membership.findMany({
      where: { userId: UserId.toUuid(person.id) },
      select: membershipColumns,
    })
    return rows.map(toProject).toSorted(byName)
  }

  async page(person: Pick<Person, 'id'>, query: ProjectQuery): Promise<KeysetPage<Project>> {
    const own = { userId: UserId.toUuid(person.id) }
    const { items, nextCursor } = await repository(this.#unit, 'project', {
      scope: { memberships: { some: own } },
      shape: {
        select: {
          ...membershipColumns.project.select,
          memberships: { where: own, select: { role: true } },
        },
      },
    }).keysetPage(query)
    return {
      items: items.flatMap((project) =>
        project.memberships.map(({ role }) => toProject({ role, project })),
      ),
      nextCursor,
    }
  }

  async findJoined(person: Pick<Person, 'id'>, id: ProjectId): Promise<Project | undefined> {
    const row = await this.#unit.db.membership.findFirst({
      where: { userId: UserId.toUuid(person.id), projectId: ProjectId.toUuid(id) },
      select: membershipColumns,
    })
    return row ? toProject(row) : undefined
  }

  async create(owner: Pick<Person, 'id'>, details: NewProject): Promise<Project> {
    const row = await this.#unit.db.membership.create({
      data: {
        role: 'owner',
        user: { connect: { id: UserId.toUuid(owner.id) } },
        project: { create: details },
      },
      select: membershipColumns,
    })
    return toProject(row)
  }

  async update(project: Project, changes: ProjectChanges): Promise<Project> {
    const row = await this.#unit.db.project.update({
      where: { id: ProjectId.toUuid(project.id) },
      data: changes,
      select: membershipColumns.project.select,
    })
    return toProject({ role: project.role, project: row })
  }
}

export const projectService = provider(
  { name: 'projects', provide: { unit: unitOfWork } },
  ({ unit }) => new ProjectService(unit),
)
