import { escapeHtml } from '../http/encode.ts'

/**
 * Escaped tags for the client's `serverHead` option, which takes raw markup from the `head` prop.
 * A `meta` key with a colon, like `og:title`, becomes a `property`.
 *
 * @example page('posts/Show', { post, head: headTags({ title: post.title }) })
 */
export function headTags({
  title,
  meta = {},
}: {
  title?: string
  meta?: Record<string, string>
}): string[] {
  const tags = Object.entries(meta).map(([key, content]) => {
    const name = escapeHtml(key)
    const attribute = key.includes(':') ? 'property' : 'name'
    return `<meta data-inertia="${name}" ${attribute}="${name}" content="${escapeHtml(content)}">`
  })
  return title === undefined
    ? tags
    : [`<title data-inertia="title">${escapeHtml(title)}</title>`, ...tags]
}
