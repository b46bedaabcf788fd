import { describe, expect, inject, onTestFinished, test } from 'vitest'
import { fileFrom } from './kit/files/index.ts'
import { startTestApp } from './test-support/app.ts'
import type { TestProject } from './test-support/factories.ts'

const app = await startTestApp({ LOG_LEVEL: 'silent' })

const everyRoute = app.routes.flatMap(({ methods, paths, ...route }) =>
  methods.flatMap((method) => paths.map((path) => ({ ...route, method, path }))),
)
const closed = everyRoute.filter(({ access }) => access !== 'anyone')
const inProject = closed.filter(({ path }) => path.includes(':projectId'))
const VALID = { title: 'x', body: 'x', name: 'x', role: 'viewer', email: 'x@example.com' }

/** A real id for every parameter that a route can have. */
async function idsIn(project: TestProject) {
  const owner = await app.signIn(project.owner)
  const post = await app.make.post(project, {
    attachments: [fileFrom(Buffer.from('x'), { name: 'x', type: 'text/plain' })],
  })
  const [todo, file, folder] = [
    await app.make.todo(project),
    await app.make.file(project),
    await app.make.folder(project),
  ]
  const { shares } = (await (await owner.post(`${file.path}/shares`)).follow()).page.props
  await owner.delete((await app.make.todo(project)).path)
  const { items } = (await owner.get(`${project.path}/trash`)).page.props
  const messageId = await app.make.message(project, {
    by: await app.make.member(project, 'editor'),
    body: '@Ana',
  })
  const { notices } = (await owner.get('/inbox')).page.props

  return {
    projectId: project.id,
    userId: project.owner.id,
    post: post.id,
    key: post.attachments[0].key,
    commentId: await app.make.comment(post),
    todoId: todo.id,
    listId: todo.listId,
    fileId: file.id,
    folderId: folder.id,
    shareId: shares[0].id,
    trashId: items.data[0].id,
    messageId,
    emoji: encodeURIComponent('👍'),
    noticeId: notices.data[0].id,
  }
}

function fill(path: string, ids: Record<string, string>) {
  return path.replaceAll(
    /:(\w+)/g,
    (_match, name: string) => ids[name] ?? expect.unreachable(`No ${name}`),
  )
}

describe('every route', async () => {
  const project = await app.make.project(await app.make.person())
  const ids = await idsIn(project)
  const outsider = await app.signInAs('owner')
  const viewer = await app.signIn(await app.make.member(project, 'viewer'))
  const editor = await app.signIn(await app.make.member(project, 'editor'))

  test('is closed, but for signing in, setting up, links with a token, and an empty stream', () => {
    const open = app.routes.filter(({ access }) => access === 'anyone').map(({ name }) => name)
    expect(open).toEqual([
      'setup.new',
      'setup.create',
      'session.new',
      'session.create',
      'shared.show',
      'shared.content',
      'unsubscribe.show',
      'unsubscribe.create',
      'live.stream',
    ])
  })

  test.each(closed)('$method $path sends a stranger to sign in', async ({ method, path }) => {
    const response = await (await app.stranger()).send(method, fill(path, ids))
    expect(response.headers.location).toMatch(/^\/login/)
  })

  test.each(inProject)('$method $path does not exist for an outsider', async ({ method, path }) => {
    const real = await outsider.client.api.send(method, fill(path, ids), VALID)
    const imaginary = await outsider.client.api.get(`/projects/prj_${'0'.repeat(26)}`)
    expect(real.status).toBe(404)
    expect(real.json).toEqual(imaginary.json)
  })

  test.each(inProject.filter(({ path }) => path.split(':').length > 2))(
    "$method $path finds nothing of another project's",
    async ({ method, path }) => {
      const mixed = fill(path, { ...ids, projectId: outsider.project.id })
      expect((await outsider.client.api.send(method, mixed, VALID)).status).toBe(404)
    },
  )

  const ownChoices = ['members.leave', 'inbox.setLevel']
  test.each(inProject.filter(({ method, name }) => method !== 'GET' && !ownChoices.includes(name)))(
    '$method $path is forbidden to a viewer',
    async ({ method, path }) => {
      expect((await viewer.api.send(method, fill(path, ids), VALID)).status).toBe(403)
    },
  )

  test.each(
    inProject.filter(({ name }) =>
      /^(projects.update|trash.(destroy|empty)|members.(?!leave))/.test(name),
    ),
  )('$method $path is forbidden to an editor', async ({ method, path }) => {
    expect((await editor.api.send(method, fill(path, ids), VALID)).status).toBe(403)
  })

  // A mail program sends that one, with a token of its own.
  test.each(
    everyRoute.filter(({ method, name }) => method !== 'GET' && name !== 'unsubscribe.create'),
  )('$method $path needs the CSRF token and this origin', async ({ method, path }) => {
    const owner = (await app.signIn(project.owner)).api
    const noToken = await owner
      .with({ 'X-XSRF-Token': undefined })
      .send(method, fill(path, ids), VALID)
    const foreign = await owner
      .with({ Origin: 'https://example.org' })
      .send(method, fill(path, ids), VALID)

    expect(noToken.json).toMatchObject({
      status: 403,
      detail: expect.stringContaining('expired'),
    })
    expect(foreign.json).toMatchObject({
      status: 403,
      detail: expect.stringContaining('another site'),
    })
  })
})

test('sessions are in the store that was chosen, and in no other', async () => {
  await app.stranger()
  const isPostgres = inject('sessionStore') === 'postgres'
  expect(app.parts.Sessions).toMatch(isPostgres ? /^PostgreSQL$/ : /^Redis at 127/)
  expect((await app.db.storeEntry.count()) > 0).toBe(isPostgres)
})

test('the policy allows no inline script, no eval and no other origin', async () => {
  const policy = String((await app.client().get('/login')).headers['content-security-policy'])
  expect(policy).toMatch(/script-src 'self' 'nonce-[\w-]{22}';/)
  expect(policy).not.toMatch(/unsafe|https?:|\*/)
})

describe('errors', () => {
  test('a missing page is a page, with its status and the navigation', async () => {
    const { client } = await app.signInAs('owner')
    const response = await client.get('/nowhere')

    expect(response.status).toBe(404)
    expect(response.page).toMatchObject({
      component: 'Error',
      props: { navigation: { projects: [{}] } },
    })
  })

  test("another site's form cannot replace the session's cookie", async () => {
    const forged = app.client().with({ Origin: 'https://example.org' })
    for (const path of ['/login', '/logout', '/nowhere']) {
      expect((await forged.post(path, { a: 1 })).headers['set-cookie']).toBeUndefined()
    }
  })

  test('a failure of the database shows an id and no details', async () => {
    const { client } = await app.signInAs('owner')
    await app.db.$executeRaw`ALTER TABLE users RENAME TO gone`
    onTestFinished(async () => {
      await app.db.$executeRaw`ALTER TABLE gone RENAME TO users`
    })
    const response = await client.get('/')

    expect(response.status).toBe(500)
    expect(response.page.props.detail).toContain(response.headers['x-request-id'])
    expect(response.text).not.toMatch(/prisma/i)
  })
})
