import { expect, test } from 'vitest'
import { inUnit } from '../../kit/data/index.ts'
import { startTestApp } from '../../test-support/app.ts'
import { purgeOldTrash } from './index.ts'

const app = await startTestApp()

async function start() {
  const { client, project } = await app.signInAs('owner')
  const items = async () => (await client.get(`${project.path}/trash`)).page.props.items.data
  /** Deletes, and returns the address of the toast's Undo. */
  const discard = async (path: string) => {
    await client.delete(path)
    return (await client.get(project.path)).page.flash.success.at(-1).undo
  }
  const shows = async (section: string, text: string) =>
    (await client.get(`${project.path}/${section}`)).text.includes(text)
  return { client, project, items, discard, shows }
}

test.each([
  ['post', 'posts', 'Kick-off'],
  ['todo', 'todos', 'Buy flour'],
  ['file', 'files', 'notes.txt'],
  ['folder', 'files', 'Plans'],
])('a %s goes to the trash, and Undo brings it back once', async (kind, section, name) => {
  const { client, project, items, discard, shows } = await start()
  const undo = await discard((await app.make[kind](project)).path)
  expect([await shows(section, name), await items()]).toMatchObject([
    false,
    [{ kind, name, daysLeft: 30 }],
  ])

  await client.post(undo)
  expect([await items(), await shows(section, name)]).toEqual([[], true])
  expect((await client.post(undo)).status).toBe(404)
})

test('a folder comes back with what went with it, and not with what had been deleted before', async () => {
  const { client, project, discard } = await start()
  const outer = await app.make.folder(project)
  const inner = await app.make.folder(project, 'Inner', outer.id)
  const [earlier, along] = [
    await app.make.file(project, { folderId: inner.id }),
    await app.make.file(project, { folderId: inner.id }),
  ]
  await discard(earlier.path)
  const undo = await discard(outer.path)
  expect((await client.get(along.path)).status).toBe(404)

  await client.post(undo)
  expect((await client.get(inner.page)).page.props.files.data).toMatchObject([{ id: along.id }])
})

test('a file whose folder is in the trash comes back at the top, and a to-do brings its list', async () => {
  const { client, project, discard, shows } = await start()
  const folder = await app.make.folder(project)
  const [file, todo] = [
    await app.make.file(project, { folderId: folder.id }),
    await app.make.todo(project),
  ]
  const undos = [await discard(file.path), await discard(todo.path)]
  await discard(folder.path)
  await discard(`${project.path}/lists/${todo.listId}`)

  for (const undo of undos) await client.post(undo)
  await client.delete(`${project.path}/trash`)
  expect([await shows('files', file.id), await shows('todos', todo.id)]).toEqual([true, true])
})

test('bytes stay while a file is in the trash, and go when it is emptied, in this project only', async () => {
  const [mine, other] = [await start(), await start()]
  const files = [await app.make.file(mine.project), await app.make.file(other.project)]
  await mine.discard(files[0].path)
  await other.discard(files[1].path)
  const stored = async () =>
    (await app.filesIn('files')).filter((key) => files.some(({ version }) => version === key))
  expect(await stored()).toHaveLength(2)

  await mine.client.delete(`${mine.project.path}/trash`)
  expect([await stored(), await mine.items()]).toEqual([[files[1].version], []])
})

test('the job removes what has been there for more than 30 days', async () => {
  const { project, items, discard } = await start()
  for (const days of [29, 31]) {
    await discard((await app.make.file(project, { name: `${days} days` })).path)
    await app.db.trashItem.updateMany({
      where: { name: `${days} days` },
      data: { createdAt: new Date(Date.now() - days * 86_400_000) },
    })
  }
  const before = await app.filesIn('files')

  await inUnit(app.db, (unit) => purgeOldTrash.run({ unit, storage: app.storage, scratch: '' }, {}))
  expect(await items()).toMatchObject([{ name: '29 days', daysLeft: 1 }])
  expect(await app.filesIn('files')).toHaveLength(before.length - 1)
})
