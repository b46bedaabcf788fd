import { escapeHtml, escapeScriptJson } from '../http/encode.ts'
import type { PageObject } from '../inertia/page-object.ts'

/**
 * The package's templates hold the page in an attribute, which clients up to version 2 read.
 * Version 3 reads a script element, so one is put in just before the tag with that attribute.
 */
export function firstPage(page: PageObject, html: (pageString: string) => string): string {
  const json = JSON.stringify(page)
  const pageString = escapeHtml(json)
  const document = html(pageString)

  const attribute = document.indexOf(pageString)
  if (attribute === -1) throw new Error('The HTML function must put `pageString` in `data-page`.')
  const start = document.lastIndexOf('<', attribute)
  const tag = document.slice(start, document.indexOf('>', attribute))
  const id = /\sid=["']?([\w-]+)/.exec(tag.replace(pageString, ''))?.[1] ?? 'app'

  const script = `<script data-page="${id}" type="application/json">${escapeScriptJson(json)}</script>`
  return document.slice(0, start) + script + document.slice(start)
}
