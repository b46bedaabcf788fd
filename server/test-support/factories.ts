import { randomUUID } from 'node:crypto'
import { AccountService } from '../features/accounts/index.ts'
import { PostService } from '../features/posts/index.ts'
import { MemberService, projectPath, ProjectService } from '../features/projects/index.ts'
import type { Project, Role } from '../features/projects/index.ts'
import { ListService, TodoService } from '../features/todos/index.ts'
import type { Platform } from '../platform/platform.ts'

export type Factories = ReturnType<typeof factories>
export type TestPerson = Awaited<ReturnType<Factories['person']>>
export type TestProject = Awaited<ReturnType<Factories['project']>>

/** Makes data through the app's own services. HTTP and browser tests share these. */
export function factories({ db, storage }: Pick<Platform, 'db' | 'storage'>) {
  async function person(name = 'Ana Ferreira') {
    const account = {
      name,
      email: `${randomUUID().slice(0, 8)}@example.com`,
      password: 'correct horse',
    }
    const { userId } = await new AccountService(db).create(account)
    return { ...account, id: userId }
  }

  async function project(owner: TestPerson, name = 'Harbour Street') {
    const created = await new ProjectService(db).create(owner, { name })
    return { ...created, owner, path: projectPath(created) }
  }

  async function member(of: Project, role: Role, name = 'Ben Okafor') {
    const added = await person(name)
    await new MemberService(db).add(of, { email: added.email, role })
    return added
  }

  async function post(on: TestProject, { title = 'Kick-off', body = 'We start on Monday.' } = {}) {
    const created = await new PostService(db, storage).create(on, on.owner, {
      title,
      body,
      attachments: [],
    })
    return { ...created, path: `${on.path}/posts/${created.id}` }
  }

  function list(of: Project, name = 'Launch') {
    return new ListService(db).create(of, { name })
  }

  async function todo(
    of: TestProject,
    details: Partial<Parameters<TodoService['create']>[1]> = {},
  ) {
    const created = await new TodoService(db).create(of, { title: 'Buy flour', ...details })
    return { ...created, path: `${of.path}/todos/${created.id}` }
  }

  return { person, project, member, post, list, todo }
}
