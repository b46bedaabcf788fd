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
    // The second is for an older version, which lacks the entry point.
    const { code } = cause as NodeJS.ErrnoException
    if (code !== 'ERR_MODULE_NOT_FOUND' && code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw cause
    throw new Error(`A package is missing: npm install ${name}`, {
      cause,
    })
  }
}
