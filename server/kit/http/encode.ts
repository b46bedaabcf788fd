import { isPlainObject } from './values.ts'

export interface Encoder {
  readonly type: abstract new (...args: never[]) => object
  readonly encode: (value: never) => unknown
}

/**
 * Says how the instances of a class leave the server.
 *
 * @example createApp({ encoders: [encoder(Decimal, (amount) => amount.toFixed(2))] }, routes)
 */
export function encoder<T extends object>(
  type: abstract new (...args: never[]) => T,
  encode: (value: T) => unknown,
): Encoder {
  return { type, encode }
}

export interface EncodingRules {
  encoders: readonly Encoder[]
  privateFields: ReadonlySet<string>
}

/** A copy for JSON, with the encoders applied and the private fields gone. */
export function encodeForJson(
  value: unknown,
  rules: EncodingRules,
  encodeBigInt: (value: bigint) => unknown = String,
): unknown {
  const visit = (item: unknown): unknown => {
    if (typeof item === 'bigint') return encodeBigInt(item)
    if (typeof item !== 'object' || item === null) return item
    if (Array.isArray(item)) return item.map(visit)

    const found = findEncoder(item, rules)
    if (found) return visit(found.encode(item as never))
    if (item.constructor === Date) return isoOf(item as Date)
    return hasToJson(item) ? visit(item.toJSON()) : copyPublic(item, rules, visit)
  }
  return visit(value)
}

/** The same for a template, which can use dates, functions and other instances as they are. */
export function encodeForTemplate(value: unknown, rules: EncodingRules): unknown {
  const visit = (item: unknown): unknown => {
    if (typeof item !== 'object' || item === null) return item
    if (Array.isArray(item)) return item.map(visit)
    if (isPlainObject(item)) return copyPublic(item, rules, visit)

    const found = findEncoder(item, rules)
    if (found) return visit(found.encode(item as never))
    if (!holdsPrivate(item, rules)) return item
    return Object.setPrototypeOf(
      copyPublic(item, rules, visit),
      Object.getPrototypeOf(item) as object,
    )
  }
  return isReady(value, rules) ? value : visit(value)
}

/** Most data are plain rows with nothing to change, and a page may be given them many times. */
function isReady(value: unknown, rules: EncodingRules): boolean {
  if (typeof value !== 'object' || value === null) return true
  if (Array.isArray(value)) return value.every((item) => isReady(item, rules))
  if (!isPlainObject(value)) return value instanceof Date && !findEncoder(value, rules)

  for (const key in value) {
    const isSpecial = key === '__proto__' || rules.privateFields.has(key)
    if (isSpecial || !isReady(value[key], rules)) return false
  }
  return true
}

function holdsPrivate(value: unknown, rules: EncodingRules, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || seen.has(value))
    return false
  seen.add(value)
  return Object.entries(value).some(
    ([key, item]) => rules.privateFields.has(key) || holdsPrivate(item, rules, seen),
  )
}

/** As `toJSON` has it, which is the largest cost of a page of rows, in a fraction of the time. */
function isoOf(date: Date): string {
  const year = date.getUTCFullYear()
  if (!(year >= 1000 && year <= 9999)) return date.toJSON()
  const day = `${year}-${padded(date.getUTCMonth() + 1)}-${padded(date.getUTCDate())}`
  const time = `${padded(date.getUTCHours())}:${padded(date.getUTCMinutes())}:${padded(date.getUTCSeconds())}`
  return `${day}T${time}.${String(date.getUTCMilliseconds()).padStart(3, '0')}Z`
}

function padded(number: number): string {
  return number < 10 ? `0${number}` : `${number}`
}

function findEncoder(value: object, { encoders }: EncodingRules): Encoder | undefined {
  return encoders.length === 0 ? undefined : encoders.find(({ type }) => value instanceof type)
}

function hasToJson(value: object): value is { toJSON(): unknown } {
  return 'toJSON' in value && typeof value.toJSON === 'function'
}

function copyPublic(
  source: object,
  { privateFields }: EncodingRules,
  visit: (value: unknown) => unknown,
): Record<string, unknown> {
  // Spreading objects of many shapes in one place is several times slower.
  const copy: Record<string, unknown> = {}
  for (const key of Object.keys(source)) {
    if (key === '__proto__' || privateFields.has(key)) continue
    const value = (source as Record<string, unknown>)[key]
    copy[key] = typeof value === 'object' || typeof value === 'bigint' ? visit(value) : value
  }
  return copy
}

/** JSON that is safe inside a `<script>` element, whatever its strings hold. */
export function escapeScriptJson(json: string): string {
  return json.replaceAll('<', '\\u003c')
}

/** Text that is safe between tags and inside a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replaceAll(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
