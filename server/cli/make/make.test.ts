import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MIGRATED_SCHEMA } from './migration.ts'
import { namesFor } from './page-files.ts'
import { diffSchemas } from './schema-diff.ts'

const schema = readFileSync('prisma/schema.prisma', 'utf8')

test.each(['TeamNotes', 'team-notes', 'team_notes', 'Team notes'])('%s names one page', (name) => {
  expect(namesFor(name)).toEqual({
    title: 'Team notes',
    component: 'TeamNotes',
    route: 'teamNotes',
    folder: 'team-notes',
    path: '/team-notes',
  })
})

test.each(['', '../up', '9lives', "it's", 'a//b', 'a/1', 'x'.repeat(61)])(
  '%j is refused as a name',
  (name) => {
    expect(() => namesFor(name)).toThrow('cannot name a page')
  },
)

test('the schema has no change that lacks its migration', async () => {
  expect(await diffSchemas(readFileSync(MIGRATED_SCHEMA, 'utf8'), schema)).toBeUndefined()
})

test('a new field gives one statement, and leaves the hand-written SQL alone', async () => {
  const changed = schema.replace('model Post {', 'model Post {\n  color String?')
  expect(await diffSchemas(schema, changed)).toMatch(
    /^-- AlterTable\nALTER TABLE "posts" ADD COLUMN +"color" TEXT;\n$/,
  )
  await expect(diffSchemas(schema, `${schema}model {`)).rejects.toThrow('mend prisma/schema.prisma')
})
