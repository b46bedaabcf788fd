/**
 * A value for each request or response, with a `WeakMap`'s methods. It is kept on the object: the
 * entries of a real one outlive the collection of young objects, and keep whole requests alive.
 */
export class Slot<Owner extends object, Value> {
  readonly #key = Symbol('slot')

  get(owner: Owner): Value | undefined {
    return (owner as Record<symbol, Value>)[this.#key]
  }

  has(owner: Owner): boolean {
    return this.#key in owner
  }

  set(owner: Owner, value: Value): void {
    const holder = owner as Record<symbol, Value>
    holder[this.#key] = value
  }
}
