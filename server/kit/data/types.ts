import type { Prisma } from '@prisma/client/extension'

/** What the kit needs of a Prisma client or transaction, besides its models. */
export interface SqlClient {
  $queryRawUnsafe<Rows = unknown>(sql: string, ...values: unknown[]): PromiseLike<Rows>
  $executeRawUnsafe(sql: string, ...values: unknown[]): PromiseLike<number>
}

export type ModelName<Client> = {
  [Key in keyof Client & string]: Client[Key] extends { findMany: unknown } ? Key : never
}[keyof Client & string]

type FindArgs<Delegate> = NonNullable<Prisma.Args<Delegate, 'findMany'>>

export type Where<Delegate> = NonNullable<FindArgs<Delegate>['where']>
export type OrderBy<Delegate> = NonNullable<FindArgs<Delegate>['orderBy']>
export type CreateData<Delegate> = Prisma.Args<Delegate, 'create'>['data']
export type UpdateData<Delegate> = Prisma.Args<Delegate, 'update'>['data']
export type Projection<Delegate> = Pick<FindArgs<Delegate>, 'select' | 'include'>

export type Row<Delegate, Shape = object> = Prisma.Result<Delegate, Shape, 'findFirstOrThrow'>

export type Fields = Record<string, unknown>

/** A model's methods with their types erased, as the kit calls them. */
export interface AnyDelegate {
  findFirst(args: object): Promise<Fields | null>
  findMany(args: object): Promise<Fields[]>
  count(args: object): Promise<number>
  create(args: object): Promise<Fields>
  update(args: object): Promise<Fields>
  deleteMany(args: object): Promise<{ count: number }>
}
