import { isDeepStrictEqual } from 'node:util'
import { isPlainObject, ownValue } from '../http/values.ts'

export type SessionFields = Record<string, unknown>

/**
 * Applies what one request changed (`loaded` to `mine`) to what the store holds now. Objects
 * merge key by key; where two requests changed the same value, the later one wins.
 */
export function mergeChanges(
  loaded: SessionFields,
  mine: SessionFields,
  current: SessionFields,
): SessionFields {
  const merged = new Map(Object.entries(current))
  for (const key of new Set([...Object.keys(loaded), ...Object.keys(mine)])) {
    const value = mergeValue(ownValue(loaded, key), ownValue(mine, key), merged.get(key))
    if (value === undefined) merged.delete(key)
    else merged.set(key, value)
  }
  return Object.fromEntries(merged)
}

function mergeValue(before: unknown, mine: unknown, theirs: unknown): unknown {
  if (isDeepStrictEqual(before, mine)) return theirs
  if (isDeepStrictEqual(before, theirs)) return mine

  const [a, b, c] = [before ?? {}, mine ?? {}, theirs ?? {}]
  if (isPlainObject(a) && isPlainObject(b) && isPlainObject(c)) {
    const merged = mergeChanges(a, b, c)
    return Object.keys(merged).length > 0 ? merged : undefined
  }
  // A removal is of the value that this request saw, not of one written since.
  return mine === undefined ? theirs : mine
}
