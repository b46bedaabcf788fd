import type { Controller, Route } from '../http/controller.ts'
import type { Reply } from '../http/reply.ts'
import type { Simplify } from '../http/values.ts'
import type { PageReply } from './page.ts'
import type { MayBeAbsent, ValueOf } from './props.ts'

type Primitive = string | number | bigint | boolean | null | undefined

/** A prop as it arrives in the browser: evaluated, a date as text, a deferred one optional. */
export type Received<Source> = Source extends Primitive ? Source : Arrived<ValueOf<Source>>

type Arrived<Value> = Value extends Primitive
  ? Value
  : Value extends { toJSON(): infer Json }
    ? Json
    : Value extends readonly (infer Item)[]
      ? Received<Item>[]
      : Simplify<
          { [Key in keyof Value as IfAbsent<Value[Key], never, Key>]: Received<Value[Key]> } & {
            [Key in keyof Value as IfAbsent<Value[Key], Key, never>]?: Received<Value[Key]>
          }
        >

type IfAbsent<Source, Then, Else> = true extends MayBeAbsent<Source> ? Then : Else

/**
 * The props of each page that the given controllers render, by component.
 *
 * @example type Props = Pages<typeof postsController>['posts/Index']
 */
export type Pages<Controllers> = {
  [Page in PagesOfController<Controllers> as Page['component']]: Received<Page['props']>
}

type PagesOfController<C> =
  C extends Controller<string, string, infer Routes> ? PagesOfRoute<Routes[keyof Routes]> : never

/** A handler that returns `any` would otherwise claim every component. */
type PagesOfRoute<R> =
  R extends Route<string, infer Result, infer Component>
    ? unknown extends Awaited<Result>
      ? never
      : PageOfResult<Awaited<Result>, Component>
    : never

type PageOfResult<Result, Declared> =
  Result extends PageReply<infer Component, infer Props>
    ? { component: Component; props: Props }
    : Result extends Reply
      ? never
      : Declared extends string
        ? { component: Declared; props: Result }
        : never
