import { describe, expect, test } from 'vitest'
import { startTestApp } from '../../test-support/app.ts'

const app = await startTestApp()
const form = (fields: Record<string, string>) => new URLSearchParams(fields)

describe('with htmx', () => {
  test('a new to-do comes as a fragment, with the counts out of band', async () => {
    const { client, project } = await app.signInAs('editor')
    const list = await app.make.list(project)
    const { text } = await client.htmx.post(
      `${project.path}/todos`,
      form({ title: '<b>Rye</b>', dueOn: '', listId: list.id }),
    )

    expect(text).not.toContain('<html')
    expect(text).toContain('&lt;b&gt;Rye&lt;/b&gt;')
    expect(text).toMatch(new RegExp(`hx-target="#${list.id}-count"[^]*0 of 1 done`))
    expect(text).toMatch(/hx-target="#todo-summary"[^]*1 open, 0 done/)
  })

  test('a refused one comes back with the error and what was typed', async () => {
    const { client, project } = await app.signInAs('editor')
    const list = await app.make.list(project)
    const typed = { title: 'Say "when"', dueOn: '2027-02-30', listId: list.id }
    const refused = await client.htmx.post(`${project.path}/todos`, form(typed))

    expect(refused.status).toBe(422)
    expect(refused.text).toContain('value="Say &quot;when&quot;"')
    expect(refused.text).toContain('Enter a day like 2027-03-12.')
    expect((await client.get(`${project.path}/todos`)).text).not.toContain('Enter a day')
  })

  test('completing twice is the same as once, and can be undone', async () => {
    const { client, project } = await app.signInAs('editor')
    const completion = `${(await app.make.todo(project)).path}/completion`

    await client.htmx.post(completion)
    expect((await client.htmx.post(completion)).text).toContain('0 open, 1 done')
    expect((await client.htmx.delete(completion)).text).toContain('1 open, 0 done')
  })

  test('a to-do that somebody else deleted gives a message, and swaps nothing', async () => {
    const { client, project } = await app.signInAs('editor')
    const todo = await app.make.todo(project)
    await client.htmx.delete(todo.path)
    const late = await client.htmx.post(`${todo.path}/completion`)

    expect(late).toMatchObject({ status: 404, headers: { 'hx-reswap': 'none' } })
    expect(late.events).toMatchObject({
      flash: { flash: { error: ['That to-do has been deleted.'] } },
    })
  })
})

describe('without htmx', () => {
  test('an error shows once, beside the field of the list that it came from', async () => {
    const { client, project } = await app.signInAs('editor')
    await app.make.list(project, 'First')
    const second = await app.make.list(project, 'Second')
    const refused = await client.post(
      `${project.path}/todos`,
      form({ title: '', dueOn: '2027-03-12', listId: second.id }),
    )
    const { text } = await refused.follow()

    expect(text.match(/Say what needs doing/g)).toHaveLength(1)
    expect(text).toContain(`id="new-title-${second.id}-error"`)
    expect(text.match(/value="2027-03-12"/g)).toHaveLength(1)
  })

  test("a fragment's address leads to the page", async () => {
    const { client, project } = await app.signInAs('editor')
    const todo = await app.make.todo(project)
    expect((await (await client.get(`${todo.path}/edit`)).follow()).text).toMatch(
      /<html[^]*value="Buy flour"/,
    )
  })
})

test('to-dos with no list join the first, which is made once', async () => {
  const { client, project } = await app.signInAs('editor')
  await Promise.all(
    ['a', 'b', 'c', 'd'].map((title) => client.post(`${project.path}/todos`, { title })),
  )
  const { text } = await client.get(`${project.path}/todos`)

  expect(text.match(/<section/g)).toHaveLength(1)
  expect(text).toContain('0 of 4 done')
})

test('a PATCH changes only what it sends, and an empty day clears it', async () => {
  const { client, project } = await app.signInAs('editor')
  const todo = await app.make.todo(project, { dueOn: '2040-03-12' })

  expect((await client.htmx.patch(todo.path, form({ title: 'Rye' }))).text).toContain('2040-03-12')
  const cleared = await client.htmx.patch(todo.path, form({ dueOn: '' }))
  expect(cleared.text).toContain('Rye')
  expect(cleared.text).not.toContain('2040')
})

test.each(['Pacific/Pago_Pago', 'Pacific/Kiritimati', 'Nowhere/Real'])(
  'a due day is the same in %s',
  async (zone) => {
    const { client, project } = await app.signInAs('editor')
    await app.make.todo(project, { dueOn: '2040-03-12' })
    const Cookie = `longhouse_session=${client.cookie('longhouse_session')}; timeZone=${zone}`
    expect((await client.with({ Cookie }).get(`${project.path}/todos`)).text).toContain(
      '12 Mar 2040',
    )
  },
)

test("a to-do cannot be put on another project's list", async () => {
  const { client, project } = await app.signInAs('editor')
  const foreign = await app.make.list(await app.make.project(await app.make.person()))
  expect(
    (await client.post(`${project.path}/todos`, { title: 'In', listId: foreign.id })).status,
  ).toBe(404)
})

test('deleting a list takes its to-dos, and no others', async () => {
  const { client, project } = await app.signInAs('editor')
  const [doomed, other] = [await app.make.list(project), await app.make.list(project)]
  await app.make.todo(project, { title: 'Goes', listId: doomed.id })
  await app.make.todo(project, { title: 'Stays', listId: other.id })
  const { text } = await client.htmx.delete(`${project.path}/lists/${doomed.id}`)

  expect(text).toContain('Stays')
  expect(text).not.toContain('Goes')
})
