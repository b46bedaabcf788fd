import type { Output, Schemas } from '../http/schema.ts'
import type { Simplify } from '../http/values.ts'

/** The record that a set of field schemas describes. A field that may be undefined is optional. */
export type Model<Fields extends Schemas> = Simplify<
  {
    [Key in keyof Fields as undefined extends Output<Fields[Key]> ? never : Key]: Output<
      Fields[Key]
    >
  } & {
    [Key in keyof Fields as undefined extends Output<Fields[Key]> ? Key : never]?: Output<
      Fields[Key]
    >
  }
>

export interface ShapeOptions<Key extends PropertyKey> {
  include?: readonly Key[]
  exclude?: readonly Key[]
  /** Makes every field optional, or those that are listed. */
  partial?: true | readonly Key[]
  /** The names on the wire. */
  rename?: 'camelCase' | Partial<Record<Key, string>>
}

type Listed<Options, Name extends string, Otherwise> =
  Options extends Record<Name, readonly (infer Key)[]> ? Key : Otherwise

type Chosen<Key, Options> = Exclude<
  Extract<Key, Listed<Options, 'include', Key>>,
  Listed<Options, 'exclude', never>
>

type Relaxed<Key, Options> = Options extends { partial: true }
  ? Key
  : Listed<Options, 'partial', never>

/** The fields of `Whole` that the options choose, under the model's own names. */
export type Shaped<Whole, Options> = Simplify<
  Pick<Whole, Exclude<Chosen<keyof Whole, Options>, Relaxed<keyof Whole, Options>>> &
    Partial<Pick<Whole, Extract<Chosen<keyof Whole, Options>, Relaxed<keyof Whole, Options>>>>
>

type CamelCase<Name> = Name extends `${infer Head}_${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail> & string>}`
  : Name

type WireName<Key, Options> = Options extends { rename: 'camelCase' }
  ? CamelCase<Key>
  : Options extends { rename: Record<Key & string, infer Name> }
    ? Name
    : Key

export type Renamed<Shape, Options> = Simplify<{
  [Key in keyof Shape as WireName<Key, Options> & string]: Shape[Key]
}>
