import { program } from 'commander'
import { InvalidInput } from '../kit/http/errors.ts'
import { SetupError } from '../platform/setup-error.ts'
import type { ImportFlags } from './import.ts'

// Each command is loaded when it is run, so that `--help` does not wait for the whole app.
program.name('longhouse').description('A self-hosted team workspace').showHelpAfterError()

program
  .command('serve')
  .description('start Longhouse')
  .option('--demo', 'fill an empty install with a demo workspace')
  .option('--no-worker', 'leave background jobs to `longhouse worker`')
  .action(async (options: { demo?: boolean; worker: boolean }) =>
    (await import('./serve.ts')).serve(options),
  )

program
  .command('worker')
  .description('run background jobs, apart from the web server')
  .action(async () => (await import('./worker.ts')).work())

program
  .command('import')
  .description('add to-dos from Trello, Asana, Jira, Todoist, or any CSV, TSV or XLSX')
  .argument('<file>')
  .option('--project <id>', 'the project to add them to')
  .option('--as <email>', 'the member whom comments come from (default: the first owner)')
  .option('--dry-run', 'only read the file, which needs no database')
  .option('--json', 'print JSON')
  .option('--date-order <order>', 'dmy, mdy or ymd, for dates that can be read both ways')
  .option('--encoding <name>', 'for a file that is neither Unicode nor Windows-1252')
  .option('--time-zone <zone>', 'decides the day of an instant (default: UTC)')
  .option(
    '--column <header=field>',
    'what a column holds; may be repeated',
    (pair: string, all: string[] | undefined) => [...(all ?? []), pair],
  )
  .action(async (file: string, flags: ImportFlags) =>
    (await import('./import.ts')).importFile(file, flags),
  )

const user = program.command('user').description('manage accounts')

user
  .command('add')
  .description('make an account, with the password from standard input')
  .argument('<email>')
  .requiredOption('--name <name>', 'the name that others see')
  .option('--admin', 'make it an administrator')
  .action(async (email: string, options: { name: string; admin?: boolean }) =>
    (await import('./user.ts')).addUser(email, options),
  )

user
  .command('reset')
  .description('set a new password from standard input, and sign the person out everywhere')
  .argument('<email>')
  .option('--remove-factors', 'also remove two-step sign-in, passkeys and single sign-on')
  .action(async (email: string, options: { removeFactors?: boolean }) =>
    (await import('./user.ts')).resetUser(email, options),
  )

try {
  await program.parseAsync()
} catch (error) {
  if (error instanceof InvalidInput) {
    for (const [field, [message]] of Object.entries(error.errors))
      console.error(`${field}: ${message}`)
  } else {
    console.error(error instanceof SetupError ? error.message : error)
  }
  process.exitCode = 1
}
