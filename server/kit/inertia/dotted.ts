import { isPlainObject, ownValue } from '../http/values.ts'
import { Prop } from './props.ts'
import type { Props } from './resolve.ts'

/** Turns `{ 'auth.user': ana }` into `{ auth: { user: ana } }`, without evaluating anything. */
export function expandDottedKeys(props: Props): Props {
  const entries = Object.entries(props)
  const dotted = entries.filter(([key]) => key.includes('.'))
  const plain = Object.fromEntries(entries.filter(([key]) => !key.includes('.')))
  return dotted.reduce((all, [key, value]) => put(all, key.split('.'), value) as Props, plain)
}

function put(parent: unknown, path: readonly string[], value: unknown): unknown {
  const [key, ...rest] = path
  if (key === undefined) return value
  if (parent instanceof Prop) return new Prop(put(parent.source, path, value), parent.traits)
  if (parent instanceof Promise) return parent.then((result) => put(result, path, value))
  if (typeof parent === 'function') {
    return async () => put(await (parent as () => unknown)(), path, value)
  }

  const siblings = isPlainObject(parent) ? parent : {}
  return { ...siblings, [key]: put(ownValue(siblings, key), rest, value) }
}
