import { expect, onTestFinished, test } from 'vitest'
import { createDatabase } from '../../test-support/database.ts'
import { freePort } from '../../test-support/processes.ts'
import { Reader } from './reader.ts'

async function openReader() {
  const { url, drop } = await createDatabase()
  const reader = new Reader(url)
  onTestFinished(() => reader.pool.end().then(drop))
  return reader
}

test('reads that go out together each get their own rows', async () => {
  const reader = await openReader()
  const numbers = Array.from({ length: 100 }, (_nothing, index) => index)
  const answers = await Promise.all(
    numbers.map((n) => reader.read('SELECT $1::int AS n, pg_backend_pid() AS pid', [n])),
  )
  expect(answers.map(([{ n }]) => n)).toEqual(numbers)
  expect(new Set(answers.slice(0, 16).map(([{ pid }]) => pid)).size).toBe(1)
  await expect.poll(() => reader.pool.totalCount - reader.pool.idleCount).toBe(0)
})

test('a read that fails leaves its neighbours alone', async () => {
  const reader = await openReader()
  const outcomes = await Promise.allSettled(
    ['0', '2', 'many', '0', '5'].map((by) => reader.read('SELECT 10 / $1::int AS n', [by])),
  )
  expect(outcomes.map(({ value, reason }) => value?.[0].n ?? reason.code)).toEqual([
    '22012',
    5,
    '22P02',
    '22012',
    2,
  ])
})

test('when the connection is lost, its reads fail and the next ones work', async () => {
  const reader = await openReader()
  const outcomes = await Promise.allSettled([
    reader.read('SELECT pg_terminate_backend(pg_backend_pid()), pg_sleep(5)', []),
    reader.read('SELECT 1 AS n', []),
  ])
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected'])
  expect(await reader.read('SELECT 1 AS n', [])).toEqual([{ n: 1 }])
})

test('with no server, every waiting read fails', async () => {
  const reader = new Reader(`postgres://127.0.0.1:${await freePort()}/none`)
  const outcomes = await Promise.allSettled([1, 2].map((n) => reader.read('SELECT $1::int', [n])))
  expect(outcomes.map(({ reason }) => reason.code)).toEqual(['ECONNREFUSED', 'ECONNREFUSED'])
})
