import { createHash } from 'node:crypto'
import type { JsonSchema } from '../http/schema.ts'
import { stableText } from '../http/values.ts'
import { dereference, mapSubschemas } from './json-schema.ts'

export type Side = 'input' | 'output'

interface Component {
  /** Absent for a schema that its author did not name. */
  title: string | undefined
  /** The places that use it, of which the first in the alphabet names one with no title. */
  hints: string[]
  hash: string
  schema: JsonSchema
  sides: Set<Side>
  /** Filled in by `finish`, once every name is known. */
  uses: JsonSchema[]
}

interface Place {
  root: JsonSchema
  side: Side
  hint: string
}

/** Gathers the schemas that have a name or several uses, and tells them apart by their content. */
export class Components {
  readonly #byHash = new Map<string, Component>()

  /**
   * @param schema the root, or a part of it
   * @param hint the name to use if it turns out to need one
   */
  add(schema: JsonSchema, place: Place): JsonSchema {
    const target = dereference(schema, place.root)
    const title = titleOf(schema, target)
    const isBody = schema === place.root && target.type === 'object'
    if (title === undefined && target === schema && !isBody) return this.#convert(schema, place)

    const hash = createHash('sha256')
      .update(stableText([title ?? null, fingerprint(target, place, [])]))
      .digest('hex')
    let component = this.#byHash.get(hash)
    if (!component) {
      component = { title, hash, hints: [], schema: {}, sides: new Set(), uses: [] }
      // Known before it is converted, so that a schema that holds itself comes to an end.
      this.#byHash.set(hash, component)
      const { description: _ofThisUse, ...shared } = this.#convert(target, place)
      component.schema = shared
    }

    const { $ref: _reference, ...beside } =
      target === schema ? {} : mapSubschemas(schema, (child) => child)
    const use = { description: target.description, ...beside }
    component.uses.push(use)
    component.hints.push(place.hint)
    component.sides.add(place.side)
    return use
  }

  /** Turns every use into a reference, and returns what they refer to. */
  finish(): Record<string, JsonSchema> {
    const all = [...this.#byHash.values()]
    const shared = all.filter(({ title, uses }) => title !== undefined || uses.length > 1)
    for (const { schema, uses } of all.filter((each) => !shared.includes(each))) {
      for (const use of uses) Object.assign(use, { ...schema, ...use })
    }

    const named = shared.map((component): [string, JsonSchema] => {
      const name = distinctName(component, shared)
      const [description, ...others] = new Set(component.uses.map((use) => use.description))
      const isCommon = others.length === 0
      for (const use of component.uses) {
        use.$ref = `#/components/schemas/${name}`
        if (isCommon) delete use.description
      }
      return [name, isCommon ? { ...component.schema, description } : component.schema]
    })
    return Object.fromEntries(named.toSorted(([a], [b]) => (a < b ? -1 : 1)))
  }

  #convert(schema: JsonSchema, place: Place): JsonSchema {
    return mapSubschemas(opened(schema, place.side), (child) => this.add(child, place))
  }
}

/** A response may gain fields, so a client must not be told that there are no others. */
function opened(schema: JsonSchema, side: Side): JsonSchema {
  if (side === 'input' || schema.additionalProperties !== false) return schema
  const { additionalProperties: _closed, ...open } = schema
  return open
}

function titleOf(use: JsonSchema, target: JsonSchema): string | undefined {
  const key = /^#\/\$defs\/([a-z][^/]*)$/i.exec(String(use.$ref))?.[1]
  const title = key ?? target.title
  return typeof title === 'string' ? title.replaceAll(/[^\w.-]+/g, '_') : undefined
}

/** The whole schema with no references, and no description of its own. */
function fingerprint(schema: JsonSchema, place: Place, trail: readonly JsonSchema[]): unknown {
  const target = dereference(schema, place.root)
  if (trail.includes(target)) return { cycle: trail.length - trail.indexOf(target) }

  const expanded = mapSubschemas(opened(target, place.side), (child) => [
    child.description ?? null,
    fingerprint(child, place, [...trail, target]),
  ])
  return { ...expanded, description: undefined }
}

/** It depends on what the rivals are, and never on the order in which they were met. */
function distinctName(component: Component, all: readonly Component[]): string {
  const plain = ({ title, hints }: Component): string => title ?? hints.toSorted()[0] ?? ''
  const name = plain(component)
  const rivals = all.filter((other) => other !== component && plain(other) === name)
  if (rivals.length === 0) return name

  const isSent = component.sides.has('output')
  const isTwin = rivals.length === 1 && rivals[0]?.sides.has('output') !== isSent
  if (isTwin && !all.some((other) => plain(other) === `${name}Input`)) {
    return isSent ? name : `${name}Input`
  }
  return `${name}_${component.hash.slice(0, 8)}`
}
