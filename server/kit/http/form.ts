import qs from 'qs'
import { tooDeep, tooManyFields } from './limits.ts'
import type { Limits } from './limits.ts'
import { Upload } from './upload.ts'
import { isPlainObject, mapValues } from './values.ts'

export type FormEntry = readonly [name: string, value: string | Upload]

/**
 * Nests the fields of a query or form: `tags[]=a`, `tags[0]=a`, `range[from]=1`, a repeated name.
 * Names that would reach a prototype are dropped.
 */
export function nestFields(entries: readonly FormEntry[], limits: Limits): Record<string, unknown> {
  if (entries.length === 0) return {}
  if (entries.length > limits.fields) throw tooManyFields(limits.fields)

  // qs nests strings only, so each value travels through it as its own position.
  const skeleton = entries.map(
    ([name], index) => `${encodeURIComponent(name.toWellFormed())}=${index}`,
  )
  const fill = (node: unknown): unknown => {
    if (Array.isArray(node)) return node.map(fill)
    if (isPlainObject(node)) return mapValues(node, fill)

    const value = entries[Number(node)]?.[1] ?? ''
    // Forms send every line break as CRLF, where JSON would keep LF.
    return value instanceof Upload ? value : value.replaceAll('\r\n', '\n')
  }
  return mapValues(parseSkeleton(skeleton.join('&'), limits), fill)
}

function parseSkeleton(skeleton: string, limits: Limits): qs.ParsedQs {
  try {
    return qs.parse(skeleton, {
      depth: limits.depth,
      strictDepth: true,
      arrayLimit: limits.fields,
      parameterLimit: limits.fields,
      throwOnLimitExceeded: true,
    })
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw error.message.includes('depth') ? tooDeep(limits.depth) : tooManyFields(limits.fields)
  }
}

export function parseUrlEncoded(text: string, limits: Limits): Record<string, unknown> {
  return text === '' ? {} : nestFields([...new URLSearchParams(text)], limits)
}
