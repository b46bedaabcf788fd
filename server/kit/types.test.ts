import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'

test('a wrong parameter, provider, body field or DTO field fails to compile', () => {
  const flags = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--allowImportingTsExtensions',
  ]
  const platform = ['--module', 'nodenext', '--target', 'es2024', '--types', 'node']
  const args = [
    'node_modules/typescript/bin/tsc',
    ...flags,
    ...platform,
    'server/kit/types.test-d.ts',
  ]
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  })
}, 120_000)
