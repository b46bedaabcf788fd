import { randomBytes } from 'node:crypto'
import { access, constants, link, mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { errorCode, SetupError } from './setup-error.ts'

export const MIN_SECRET_LENGTH = 32

export async function prepareDataFolder(dataDir: string): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 })
    await access(dataDir, constants.R_OK | constants.W_OK | constants.X_OK)
  } catch (error) {
    throw new SetupError(
      `Cannot write to the data folder ${dataDir} (${errorCode(error)}); set DATA_DIR to a folder that this user may write to.`,
    )
  }
}

/** The secret in the data folder, made on first use. */
export async function loadSecret(dataDir: string): Promise<string> {
  const path = join(dataDir, 'secret')
  // A link appears whole or not at all, and never replaces a secret that is already there.
  const draft = `${path}.${process.pid}`
  await writeFile(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true })
  try {
    await link(draft, path)
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error
  } finally {
    await rm(draft)
  }

  const secret = (await readFile(path, 'utf8')).trim()
  if (secret.length >= MIN_SECRET_LENGTH) return secret
  throw new SetupError(`The secret in ${path} is damaged; restore that file or set APP_SECRET.`)
}
