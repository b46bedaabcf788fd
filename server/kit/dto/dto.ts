import type { DescribedSchema, Schemas } from '../http/schema.ts'
import type { Nothing } from '../http/values.ts'
import { objectShape } from './shape.ts'
import type { Mapping } from './shape.ts'
import type { Model, Renamed, Shaped, ShapeOptions } from './types.ts'

export interface Marks<Private, ReadOnly, WriteOnly> {
  /** Never sent and never taken in, like a password's hash. */
  private?: readonly Private[]
  /** Never taken in, like an id. */
  readOnly?: readonly ReadOnly[]
  /** Never sent, like a new password. */
  writeOnly?: readonly WriteOnly[]
}

export interface Dto<Whole, Readable, Writable> {
  /** For a layer's `privateFields`, which covers rows that leave with no DTO. */
  readonly privateFields: readonly string[]

  /** What leaves: a route's `dto`, or the schema for `validate(shape, row)`. */
  read<const Options extends ShapeOptions<keyof Readable> = Nothing>(
    options?: Options,
  ): DescribedSchema<Renamed<Shaped<Readable, NoInfer<Options>>, NoInfer<Options>>>

  /** What comes in: a route's `body`. Other fields are ignored. */
  write<const Options extends ShapeOptions<keyof Writable> = Nothing>(
    options?: Options,
  ): DescribedSchema<Shaped<Writable, NoInfer<Options>>>

  /** Like `write`, but an absent field stays absent and gets no default. */
  patch<const Options extends Omit<ShapeOptions<keyof Writable>, 'partial'> = Nothing>(
    options?: Options,
  ): DescribedSchema<Partial<Shaped<Writable, NoInfer<Options>>>>

  /** A whole record, from input and the fields that the server decides. */
  create<Input extends Partial<Writable>>(
    input: Input,
    rest: Omit<Whole, keyof NoInfer<Input>>,
  ): Whole

  /** A changed copy. An absent field is left alone, and null clears one. */
  apply<Instance extends Whole>(instance: Instance, input: Partial<Writable>): Instance
}

/**
 * Derives what leaves and what comes in from one set of fields, each any Standard Schema.
 *
 * @example
 * const User = dto(UserSchema.shape, { private: ['passwordHash'], readOnly: ['id'] })
 * route.patch('/:id', { body: User.patch(), dto: User.read({ rename: 'camelCase' }) }, update)
 */
export function dto<
  Fields extends Schemas,
  Private extends keyof Fields & string = never,
  ReadOnly extends keyof Fields & string = never,
  WriteOnly extends keyof Fields & string = never,
>(
  fields: Fields,
  marks: Marks<Private, ReadOnly, WriteOnly> = {},
): Dto<
  Model<Fields>,
  Omit<Model<Fields>, Private | WriteOnly>,
  Omit<Model<Fields>, Private | ReadOnly>
> {
  const privateFields: readonly string[] = marks.private ?? []
  const without = (hidden: readonly string[] = []): Schemas =>
    Object.fromEntries(
      Object.entries(fields).filter(
        ([key]) => !hidden.includes(key) && !privateFields.includes(key),
      ),
    )
  const readable = without(marks.writeOnly)
  const writable = without(marks.readOnly)

  const write = (options: ShapeOptions<string> = {}): unknown =>
    objectShape(
      choose(writable, options).map((field) => ({ ...field, from: field.to, to: field.from })),
      'from',
    )
  const takenFrom = (input: object): object =>
    Object.fromEntries(
      Object.entries(input).filter(
        ([key, value]) => Object.hasOwn(writable, key) && value !== undefined,
      ),
    )

  return {
    privateFields,
    read: (options: ShapeOptions<string> = {}) => objectShape(choose(readable, options), 'to'),
    write,
    patch: (options?: ShapeOptions<string>) => write({ ...options, partial: true }),
    create: (input: object, rest: object) => ({ ...takenFrom(input), ...rest }),
    apply: (instance: object, input: object): unknown =>
      Object.assign(
        Object.create(Object.getPrototypeOf(instance) as object),
        instance,
        takenFrom(input),
      ),
  } as never
}

/** From the model's names to the wire's. */
function choose(
  fields: Schemas,
  { include, exclude, partial, rename }: ShapeOptions<string>,
): Mapping[] {
  return Object.entries(fields)
    .filter(([key]) => (include?.includes(key) ?? true) && !exclude?.includes(key))
    .map(([key, schema]) => ({
      from: key,
      to: rename === 'camelCase' ? camelCase(key) : (rename?.[key] ?? key),
      schema,
      isOptional: partial === true || Boolean(partial?.includes(key)),
    }))
}

function camelCase(name: string): string {
  return name.replaceAll(/_+(.?)/g, (_match, letter: string) => letter.toUpperCase())
}
