import { validate } from '../http/schema.ts'
import type { Schema } from '../http/schema.ts'
import { isPlainObject } from '../http/values.ts'
import type { Awaitable } from '../http/values.ts'
import { modelOf } from './models.ts'
import type { ModelInfo } from './models.ts'
import type { Repository } from './repository.ts'
import type { CreateData, Fields, Row, UpdateData } from './types.ts'

export interface ServiceOptions<Delegate, Input, Changes> {
  create: Schema<Input>
  update: Schema<Changes>
  /** Turns checked input into columns. Every way of writing goes through it. */
  toModel?: (
    input: Input | Changes,
    operation: 'create' | 'update',
  ) => Awaitable<Partial<CreateData<Delegate>>>
}

/**
 * Checks input before it reaches a repository, for callers that no route has checked for: a job,
 * a command, an import.
 *
 * @example
 * const comments = new ModelService(repository(unit, 'comment'), {
 *   create: NewComment,
 *   update: NewComment,
 *   toModel: ({ body }) => ({ body, bodyHtml: renderMarkdown(body) }),
 * })
 */
export class ModelService<Delegate, Item, Key, Input, Changes> {
  readonly repository: Repository<Delegate, Item, Key>
  readonly #options: ServiceOptions<Delegate, Input, Changes>

  constructor(
    repository: Repository<Delegate, Item, Key>,
    options: ServiceOptions<NoInfer<Delegate>, Input, Changes>,
  ) {
    this.repository = repository
    this.#options = options
  }

  /** @param own the columns that the server decides, such as the author */
  async create(input: unknown, own: Partial<CreateData<Delegate>> = {}): Promise<Item> {
    return this.repository.create({
      ...(await this.#columns(input, 'create')),
      ...own,
    } as CreateData<Delegate>)
  }

  /** Nothing is written unless every input is valid. */
  async createMany(
    inputs: readonly unknown[],
    own: Partial<CreateData<Delegate>> = {},
  ): Promise<Item[]> {
    const all = await Promise.all(inputs.map((input) => this.#columns(input, 'create')))
    const rows: Item[] = []
    for (const columns of all)
      rows.push(await this.repository.create({ ...columns, ...own } as CreateData<Delegate>))
    return rows
  }

  async update(key: Key, input: unknown, own: Partial<UpdateData<Delegate>> = {}): Promise<Item> {
    return this.repository.update(key, {
      ...(await this.#columns(input, 'update')),
      ...own,
    } as UpdateData<Delegate>)
  }

  async updateMany(changes: readonly (readonly [Key, unknown])[]): Promise<Item[]> {
    const rows: Item[] = []
    for (const [key, input] of changes) rows.push(await this.update(key, input))
    return rows
  }

  async getOrCreate(
    match: Partial<Row<Delegate>>,
    input: unknown,
  ): Promise<{ row: Item; created: boolean }> {
    return this.repository.getOrCreate(match, await this.#columns(input, 'create'))
  }

  async upsert(
    match: Partial<Row<Delegate>>,
    input: unknown,
  ): Promise<{ row: Item; created: boolean }> {
    return this.repository.upsert(match, await this.#columns(input, 'create'))
  }

  /** A row, a list or a page, as a schema has it. A raw query's column names are understood too. */
  toSchema<T, Page extends { items: readonly object[] }>(
    schema: Schema<T>,
    page: Page,
  ): Promise<Omit<Page, 'items'> & { items: T[] }>
  toSchema<T>(schema: Schema<T>, rows: readonly object[]): Promise<T[]>
  toSchema<T>(schema: Schema<T>, row: object): Promise<T>
  async toSchema(schema: Schema, source: object): Promise<unknown> {
    const { model, unit } = this.repository.table
    if (Array.isArray(source))
      return Promise.all(source.map((row: object) => this.toSchema(schema, row)))
    if (
      'items' in source &&
      Array.isArray(source.items) &&
      ('nextCursor' in source || 'total' in source)
    ) {
      return { ...source, items: await this.toSchema(schema, source.items as object[]) }
    }
    return validate(schema, withFieldNames(unit.db, model, source)).catch((cause: unknown) => {
      throw new TypeError(`A row of ${model.name} does not fit the schema.`, { cause })
    })
  }

  async #columns(
    input: unknown,
    operation: 'create' | 'update',
  ): Promise<Partial<CreateData<Delegate>>> {
    const { toModel, [operation]: schema } = this.#options
    const checked = await validate<Input | Changes>(schema, input)
    return toModel ? toModel(checked, operation) : (checked as Partial<CreateData<Delegate>>)
  }
}

function withFieldNames(client: object, model: ModelInfo, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((row) => withFieldNames(client, model, row))
  if (!isPlainObject(value)) return value

  const fields = [...model.fields.values()]
  const row: Fields = {}
  for (const [key, item] of Object.entries(value)) {
    const field = model.fields.get(key) ?? fields.find(({ column }) => column === key)
    row[field?.name ?? key] = field?.isRelation
      ? withFieldNames(client, modelOf(client, field.type), item)
      : item
  }
  return row
}
