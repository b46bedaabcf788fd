/**
 * Loads the first of these paths that a glob has.
 *
 * @example resolvePageComponent(`./pages/${name}.tsx`, import.meta.glob('./pages/**\/*.tsx'))
 */
export async function resolvePageComponent<Page>(
  paths: string | readonly string[],
  pages: Record<string, Page | (() => Promise<Page>)>,
): Promise<Page> {
  const candidates = [paths].flat()
  const page = candidates.map((path) => pages[path]).find((found) => found !== undefined)
  if (page === undefined) throw new Error(`There is no page at ${candidates.join(' or ')}.`)
  return typeof page === 'function' ? (page as () => Promise<Page>)() : page
}
