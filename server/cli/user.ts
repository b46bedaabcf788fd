import { readConfig } from '../config.ts'
import { AccountService, NewAccount } from '../features/accounts/index.ts'
import { inUnit } from '../kit/data/index.ts'
import { validate } from '../kit/http/index.ts'
import { prepareDataFolder } from '../platform/data-folder.ts'
import { openDatabase } from '../platform/database/database.ts'
import { readPassword } from './password-input.ts'

export async function addUser(
  email: string,
  options: { name: string; admin?: boolean },
): Promise<void> {
  const account = await validate(NewAccount, {
    email,
    name: options.name,
    password: await readPassword(),
  })
  await withAccounts((accounts) => accounts.create(account, { isAdmin: options.admin }))
  console.log(
    `Added ${account.name} <${account.email}>${options.admin ? ' as an administrator' : ''}.`,
  )
}

export async function resetUser(address: string): Promise<void> {
  const input = { email: address, password: await readPassword() }
  const { email, password } = await validate(NewAccount.omit({ name: true }), input)
  await withAccounts((accounts) => accounts.resetPassword(email, password))
  console.log(`Changed the password of ${email}, and signed them out everywhere.`)
}

async function withAccounts(work: (accounts: AccountService) => Promise<unknown>): Promise<void> {
  const config = readConfig(process.env)
  if (!config.databaseUrl) await prepareDataFolder(config.dataDir)
  const { db, close } = await openDatabase(config)
  try {
    await inUnit(db, (unit) => work(new AccountService(unit)))
  } finally {
    await close()
  }
}
