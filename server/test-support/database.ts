import { randomUUID } from 'node:crypto'
import { Client } from 'pg'
import { inject } from 'vitest'

/** An empty database on the shared server. */
export async function createDatabase(options = '') {
  const name = `test_${randomUUID().replaceAll('-', '')}`
  const url = new URL(inject('postgresUrl'))
  url.pathname = name
  await asAdministrator(`CREATE DATABASE ${name} ${options}`)
  return { url: url.href, drop: () => asAdministrator(`DROP DATABASE ${name} WITH (FORCE)`) }
}

async function asAdministrator(sql: string) {
  const client = new Client(inject('postgresUrl'))
  await client.connect()
  await client.query(sql).finally(() => client.end())
}
