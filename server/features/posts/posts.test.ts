import { describe, expect, onTestFinished, test } from 'vitest'
import { multipart } from '../../kit/testing/index.ts'
import { startTestApp } from '../../test-support/app.ts'
import { pdf, png } from '../../test-support/samples.ts'

const app = await startTestApp({ MAX_FILE_SIZE: '1MB', LOG_LEVEL: 'silent' })

async function publish(...attachments: File[]) {
  const { client, project } = await app.signInAs('editor')
  const created = await client.post(
    `${project.path}/posts`,
    multipart({ title: 'Plans', attachments }),
  )
  const { page } = await created.follow()
  const keys: string[] = page.props.post.attachments.map(({ key }) => key)
  return { client, project, keys, post: page.props.post, path: page.url }
}

describe('writing', () => {
  test('renders Markdown, and keeps its source for editing', async () => {
    const { client, project } = await app.signInAs('editor')
    const body = 'It is **on**.\n\n<img src=x onerror=alert(1)>'
    const { page } = await (
      await client.post(`${project.path}/posts`, { title: 'News', body })
    ).follow()

    expect(page.props.post).toMatchObject({ title: 'News', body, author: { name: 'Ben Okafor' } })
    expect(page.props.post.bodyHtml).toContain('<strong>on</strong>')
    expect(page.props.post.bodyHtml).not.toContain('<img')
  })

  test('a title that looks like markup stays text in the first page', async () => {
    const { client, project } = await app.signInAs('owner')
    const post = await app.make.post(project, { title: '<!--<script> & "</script>' })
    const response = await client.get(post.path)

    expect(response.page.props.post.title).toBe('<!--<script> & "</script>')
    expect(response.text).not.toContain('<!--')
  })

  test('characters that PostgreSQL cannot store are not an error', async () => {
    const { client, project } = await app.signInAs('owner')
    const { page } = await (
      await client.post(`${project.path}/posts`, { title: 'a\0b', body: '\ud800' })
    ).follow()
    expect(page.props.post).toMatchObject({ title: 'ab', body: '\ufffd' })
  })

  test('an edit of the title leaves the body and the attachments', async () => {
    const { client, path, keys } = await publish(new File([pdf()], 'plan.pdf'))
    await client.patch(path, { body: 'Kept' })
    const { post } = (await (await client.patch(path, { title: 'Renamed' })).follow()).page.props

    expect(post).toMatchObject({ title: 'Renamed', body: 'Kept', attachments: [{ key: keys[0] }] })
    expect(post.editedAt).not.toBeNull()
  })
})

describe('the feed', () => {
  test('comes in merged pages, with no gap or repeat, though posts share a time or vanish', async () => {
    const { client, project } = await app.signInAs('owner')
    const ids = []
    for (let n = 0; n < 45; n++) ids.unshift((await app.make.post(project, { title: 'Twin' })).id)
    await app.db.post.updateMany({ where: { title: 'Twin' }, data: { publishedAt: new Date() } })

    const seen = []
    let query = ''
    for (const size of [20, 20, 5]) {
      const { page } = await client
        .partial('posts/Index', { only: ['posts'] })
        .get(`${project.path}/posts${query}`)
      expect(page).toMatchObject({ mergeProps: ['posts.data'], matchPropsOn: ['posts.data.id'] })
      expect(page.props.posts.data).toHaveLength(size)
      seen.push(...page.props.posts.data.map(({ id }) => id))
      await client.delete(`${project.path}/posts/${seen.at(-1)}`)
      query = `?cursor=${page.scrollProps?.posts?.nextPage}`
    }
    expect(seen).toEqual(ids)
    expect(query).toBe('?cursor=null')
  })

  test('refuses a cursor that it did not make', async () => {
    const { client, project } = await app.signInAs('owner')
    expect((await client.get(`${project.path}/posts?cursor=1_x`)).status).toBe(400)
  })
})

describe('attachments', () => {
  test('come back under the same name, byte for byte, and are stored under another', async () => {
    const { client, path, keys, post } = await publish(new File([pdf(5000)], 'Résumé 履歴書.pdf'))
    const download = await client.get(`${path}/attachments/${keys[0]}`)

    expect(post.attachments[0].name).toBe('Résumé 履歴書.pdf')
    expect(download.bytes.equals(pdf(5000))).toBe(true)
    expect(download.headers).toMatchObject({
      'content-type': 'application/pdf',
      'cache-control': 'private, no-cache',
      'content-disposition': `attachment; filename="R_sum_ ___.pdf"; filename*=UTF-8''${encodeURIComponent('Résumé 履歴書.pdf')}`,
    })
    expect(await app.filesIn('files')).toContain(keys[0])
  })

  test('are shown only if their content is a picture, whatever they claim', async () => {
    const script = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'
    const { client, path, keys } = await publish(
      new File([png()], 'photo.txt', { type: 'text/plain' }),
      new File([script], 'photo.png', { type: 'image/png' }),
      new File([script], 'logo.svg', { type: 'image/svg+xml' }),
      new File(['<!doctype html><script>alert(1)</script>'], 'page.html', { type: 'text/html' }),
    )
    const downloads = await Promise.all(keys.map((key) => client.get(`${path}/attachments/${key}`)))
    const dispositions = downloads.map(
      ({ headers }) => headers['content-disposition']?.split(';')[0],
    )
    expect(dispositions).toEqual(['inline', 'attachment', 'attachment', 'attachment'])
  })

  test('are removed by an edit, and with their post when the trash is emptied', async () => {
    const { client, project, path, keys } = await publish(
      new File(['a'], 'a.txt'),
      new File([], 'empty.txt'),
    )
    await client.patch(path, multipart({ remove: [keys[0]] }))
    expect((await app.filesIn('files')).filter((key) => keys.includes(key))).toEqual([keys[1]])

    await client.delete(path)
    expect(await app.filesIn('files')).toContain(keys[1])
    await (await app.signIn(project.owner)).delete(`${project.path}/trash`)
    expect((await app.filesIn('files')).filter((key) => keys.includes(key))).toEqual([])
  })

  test('added by two edits at once are both kept', async () => {
    const { client, path } = await publish()
    const names = ['a.txt', 'b.txt', 'c.txt', 'd.txt']
    await Promise.all(
      names.map((name) => client.patch(path, multipart({ attachments: new File([name], name) }))),
    )
    expect((await client.get(path)).page.props.post.attachments).toHaveLength(4)
  })

  test.each([
    [
      'too large',
      413,
      '“big.pdf” is larger than the limit of 1 MiB.',
      'Big',
      [new File([pdf(2 ** 20)], 'big.pdf')],
    ],
    [
      'too many',
      413,
      'Send at most 20 files.',
      'Many',
      Array.from({ length: 21 }, () => new File(['x'], 'x.txt')),
    ],
    ['on a post with no title', 422, 'Give the post a title.', '', [new File(['x'], 'x.txt')]],
  ])(
    'that are %s are refused, and leave nothing behind',
    async (_case, status, detail, title, attachments) => {
      const { client, project } = await app.signInAs('owner')
      const before = await app.filesIn('files')
      const refused = await client.api.post(
        `${project.path}/posts`,
        multipart({ title, attachments }),
      )

      expect(refused.json).toMatchObject({ status, detail })
      expect(await app.filesIn('files')).toEqual(before)
      await expect.poll(() => app.filesIn('uploads')).toEqual([])
    },
  )

  test('survive an edit that the database rolls back, and its new files do not', async () => {
    const { client, path, keys } = await publish(new File(['old'], 'old.txt'))
    const before = await app.filesIn('files')
    await app.db.$executeRaw`ALTER TABLE posts ADD CONSTRAINT no_boom CHECK (title <> 'Boom')`
    onTestFinished(async () => {
      await app.db.$executeRaw`ALTER TABLE posts DROP CONSTRAINT no_boom`
    })

    const change = multipart({
      title: 'Boom',
      remove: keys,
      attachments: new File(['new'], 'new.txt'),
    })
    expect((await client.patch(path, change)).status).toBe(500)
    expect(await app.filesIn('files')).toEqual(before)
    expect((await client.get(`${path}/attachments/${keys[0]}`)).text).toBe('old')
  })
})

test('the first picture becomes a cover, off the request path, and goes when the picture does', async () => {
  const { client, path, keys, post } = await publish(
    new File([pdf()], 'a.pdf'),
    new File([png(2000, 1000)], 'b.png'),
  )
  const coverKey = async () => (await client.get(path)).page.props.post.coverKey
  expect(post.coverKey).toBeNull()

  await app.startWorker()
  await expect.poll(coverKey, { timeout: 20_000 }).not.toBeNull()
  const key = await coverKey()
  expect((await client.get(`${path}/attachments/${key}`)).headers['content-type']).toBe(
    'image/webp',
  )

  await client.patch(path, { remove: [keys[1]] })
  expect([await coverKey(), (await app.filesIn('files')).includes(key)]).toEqual([null, false])
})

test('the first page of the feed, which is read apart, agrees with the pages after it', async () => {
  const { client, project } = await app.signInAs('viewer')
  for (const title of ['a', 'b', 'c']) await app.make.post(project, { title, tags: ['x', 'w'] })
  const feed = async (query) => (await client.get(`${project.path}/posts?${query}`)).page
  const first = await feed('limit=2')
  const second = await feed(`limit=2&cursor=${first.scrollProps.posts.nextPage}`)
  const { data: oldestFirst } = (await feed('order=oldest')).props.posts
  expect(oldestFirst.map(({ title }) => title)).toEqual(['a', 'b', 'c'])
  expect([...first.props.posts.data, ...second.props.posts.data]).toEqual(oldestFirst.toReversed())
})
