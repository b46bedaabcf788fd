import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { listRoutes } from './kit/http/index.ts'
import { brokenLinksIn } from './kit/views/index.ts'
import { apiRoutes, controllers } from './routes.ts'

test('every route that a template names exists, and is given its parameters', () => {
  expect(brokenLinksIn('views', listRoutes([...controllers, apiRoutes([])]))).toEqual([])
})

test('no page writes an address out, where a rename or a sub-path would break it', () => {
  const written = ['views', 'resources'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.(njk|tsx)$/.test(name))
      .filter((name) =>
        /\b(href|action|src|hx-(get|post|put|patch|delete))=\{?["'`]\//.test(
          readFileSync(`${folder}/${name}`, 'utf8'),
        ),
      ),
  )
  expect(written).toEqual([])
})
