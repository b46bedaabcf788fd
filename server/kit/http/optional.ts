/**
 * Loads a package that few apps need, and so is not installed with the kit.
 *
 * @example const { SMTPServer } = await optionalPeer('smtp-server', import('smtp-server'))
 */
export async function optionalPeer<Module>(
  name: string,
  loading: Promise<Module>,
): Promise<Module> {
  try {
    return await loading
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause
    throw new Error(`A package is missing: npm install ${name}`, {
      cause,
    })
  }
}
