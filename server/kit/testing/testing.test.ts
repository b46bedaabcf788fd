import { expect, test } from 'vitest'
import { temporaryFolder } from '../../test-support/folders.ts'
import { servePages } from '../../test-support/kit.ts'
import { fragment, htmx } from '../htmx/index.ts'
import { anyone, controller, listRoutes, redirect } from '../http/index.ts'
import { defer, page } from '../inertia/index.ts'
import { brokenLinksIn, views } from '../views/index.ts'
import { assertThat } from './index.ts'

test('each assertion passes on what is so, and fails on what is not', async () => {
  const directory = await temporaryFolder({ 'row.njk': '<li>Rye</li>' })
  const { client } = await servePages(
    (route) => ({
      show: route.get('/', () =>
        page('Home', { user: { id: 1, name: 'Ana' }, news: defer(() => ['a'], { group: 'side' }) }),
      ),
      save: route.post('/', () =>
        redirect('/').flash('success', 'Saved').errors({ title: 'Too long.' }),
      ),
      row: route.post('/row', () =>
        fragment('row').trigger('added', { id: 7 }).retarget('#list').flash('info', 'Added'),
      ),
    }),
    {},
    { middleware: [views({ directory }), htmx()] },
  )
  const saved = await client.inertia.post('/')
  const home = await saved.follow()
  const row = await client.htmx.post('/row')

  assertThat(saved).leadsTo('/')
  assertThat(home)
    .isPage('Home', { user: { name: /^A/ } })
    .defers('news', 'side')
    .flashes('success', 'Saved')
    .hasErrors({ title: /long/ })
  assertThat(await client.loadDeferred(home, 'side')).isPage('Home', {
    news: ['a'],
    user: undefined,
  })
  assertThat(row)
    .isFragment('Rye')
    .triggers('added', { id: 7 })
    .swaps({ target: '#list' })
    .flashes('info', 'Added')

  const document = await client.get('/')
  for (const wrong of [
    () => assertThat(saved).leadsTo('/elsewhere'),
    () => assertThat(home).isPage('Other'),
    () => assertThat(home).isPage('Home', { user: { name: 'Ben' } }),
    () => assertThat(home).defers('news'),
    () => assertThat(home).flashes('error', 'Saved'),
    () => assertThat(home).hasErrors({}),
    () => assertThat(row).isFragment('Wheat'),
    () => assertThat(document).isFragment(),
    () => assertThat(row).triggers('removed'),
    () => assertThat(row).triggers('added', { id: 8 }),
    () => assertThat(row).swaps({ swap: 'outerHTML' }),
  ]) {
    expect(wrong, String(wrong)).toThrow(expect.objectContaining({ code: 'ERR_ASSERTION' }))
  }
})

test('a wrong name or a missing parameter is found in a branch that never renders', async () => {
  const routes = listRoutes([
    controller({ name: 'posts', access: anyone }, (route) => ({
      show: route.get('/:id', () => null),
    })),
  ])
  const directory = await temporaryFolder({
    'good.njk': '{{ route("posts.show", { id: 1 }) }}{{ route("posts.show", params) }}',
    'deep/bad.njk':
      '{% if false %}\n{% set a %}{{ f(route("posts.shwo")) }}{% endset %}\n{{ route("posts.show", { di: 1 }) }}{{ route(name) }}{% endif %}',
  })
  expect(brokenLinksIn(directory, routes)).toEqual([
    'deep/bad.njk:2: There is no route named "posts.shwo".',
    'deep/bad.njk:3: Route "posts.show" needs "id".',
    'deep/bad.njk:3: Write the name of the route out, so that it can be checked.',
  ])
})
