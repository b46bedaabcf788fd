import { expect, test, vi } from 'vitest'
import { serve } from '../../test-support/kit.ts'
import { openLibrary } from '../../test-support/library/index.ts'
import { forbidden, guard, provider, stream } from '../http/index.ts'
import { inUnit, requestUnit, Unit } from './index.ts'

const { db, pool } = await openLibrary()
const add = (unit, title = 'Rye') => unit.db.book.create({ data: { title } })
const openTransactions = async () =>
  (
    await pool.query(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle in transaction'`,
    )
  ).rowCount

test('a transaction starts at the first write, and only its own reads see what it has done', async () => {
  await inUnit(db, async (unit) => {
    await unit.db.book.count()
    expect(await openTransactions()).toBe(0)

    await Promise.all([add(unit), add(unit)])
    expect([await openTransactions(), await unit.db.book.count(), await db.book.count()]).toEqual([
      1, 2, 0,
    ])
  })
  expect([await openTransactions(), await db.book.count()]).toEqual([0, 2])
})

test('tasks run after a commit and not after a rollback, and their failure undoes nothing', async () => {
  const heard = []
  const report = vi.fn()
  const work = (fails: boolean) =>
    inUnit(
      db,
      async (unit) => {
        unit.afterCommit(() => Promise.reject(new Error('task')))
        unit.afterCommit(async () => heard.push(`committed ${await db.book.count()}`))
        unit.afterEnd(() => heard.push('ended'))
        await add(unit)
        if (fails) throw new Error('work')
      },
      { report },
    )

  await expect(work(true)).rejects.toThrow('work')
  await work(false)
  expect([heard, report.mock.calls.length]).toEqual([['ended', 'committed 1', 'ended'], 1])
})

test('a failed statement whose error was caught fails the commit, instead of losing the work in silence', async () => {
  const committed = vi.fn()
  const work = inUnit(db, async (unit) => {
    unit.afterCommit(committed)
    await add(unit)
    await unit.db.$executeRaw`SELECT 1 / 0`.catch(() => undefined)
  })
  await expect(work).rejects.toThrow('aborted')
  expect(committed).not.toHaveBeenCalled()
})

test('a branch that goes on after the rollback writes nothing', async () => {
  let branch
  const work = inUnit(db, (unit) => {
    branch = (async () => {
      for (let n = 0; n < 10; n++) await add(unit)
    })()
    return Promise.all([branch, unit.db.book.update({ where: { id: 0n }, data: { rank: 1 } })])
  })
  await expect(work).rejects.toMatchObject({ code: 'P2025' })
  await expect(branch).rejects.toThrow(/rolled back|Transaction/)
  expect(await db.book.count()).toBe(0)
})

test('a caller can bring a transaction of its own, and decides its fate', async () => {
  const attempt = db.$transaction(async (tx) => {
    await add(new Unit(tx, { isTransaction: true }))
    throw new Error(`saw ${await tx.book.count()}`)
  })
  await expect(attempt).rejects.toThrow('saw 1')
  expect(await db.book.count()).toBe(0)
})

test("a request's guard and handler share one transaction, which ends before the response starts", async () => {
  const unit = requestUnit(provider({}, () => db))
  const audit = guard(
    { provide: { unit } },
    async (context) => void (await add(context.unit, 'Guard')),
  )
  async function* countOutside() {
    yield String(await db.book.count())
  }
  const { client } = await serve((route) => ({
    save: route.post('/:outcome', { guards: [audit], provide: { unit } }, async (context) => {
      await add(context.unit, 'Handler')
      if (context.params.outcome === 'refused') throw forbidden()
      return stream(countOutside())
    }),
  }))

  await client.post('/refused')
  expect(await db.book.count()).toBe(0)
  expect((await client.post('/accepted')).text).toBe('2')
})
