import type { Htmx } from 'htmx.org'

/** The parts of htmx 4's request context that are used here. */
interface RequestContext {
  sourceElement: Element
  sourceEvent?: Event
  request: { action: string; headers: Record<string, string> }
  response?: { status: number }
  /** The response's `HX-*` headers, named in lower case and without dashes. */
  hx?: Record<string, string | undefined>
}

interface SwapTask {
  type: string
}

export interface ExtensionOptions {
  csrfCookie?: string
  csrfHeader?: string
}

const STOP_POLLING = 286

/**
 * Gives htmx 4 what the server's replies rely on: events on receive and after the swap, status
 * 286 to stop polling, and the CSRF token from the cookie that Inertia reads too.
 *
 * @example installExtension(htmx)
 */
export function installExtension(htmx: Htmx, options: ExtensionOptions = {}): void {
  const { csrfCookie = 'XSRF-TOKEN', csrfHeader = 'X-XSRF-Token' } = options
  const stopped = new WeakSet<Element>()
  const awaitingSwap = new WeakMap<SwapTask, RequestContext>()

  /** Each header fires once, at the first moment that is not too early for it. */
  const fire = (context: RequestContext | undefined, header: string): void => {
    const json = context?.hx?.[header]
    if (!context?.hx || !json) return

    context.hx[header] = undefined
    const events = JSON.parse(json) as Record<string, { target?: string }>
    for (const [name, detail] of Object.entries(events)) {
      const target = detail.target ? document.querySelector(detail.target) : null
      htmx.trigger(target ?? context.sourceElement, name, detail)
    }
  }

  htmx.registerExtension('longhouse', {
    htmx_config_request(element: Element, { ctx }: { ctx: RequestContext }): boolean {
      if (ctx.sourceEvent?.type === 'every' && stopped.has(element)) return false
      if (new URL(ctx.request.action, document.baseURI).origin !== location.origin) return true

      const token = readCookie(csrfCookie)
      if (token) ctx.request.headers[csrfHeader] = token
      ctx.request.headers['HX-Longhouse'] = 'true'
      return true
    },

    htmx_after_request(element: Element, { ctx }: { ctx: RequestContext }): void {
      if (ctx.response?.status === STOP_POLLING) stopped.add(element)
      fire(ctx, 'triggeronreceive')
    },

    htmx_before_swap(
      _element: Element,
      { ctx, tasks }: { ctx: RequestContext; tasks: SwapTask[] },
    ): void {
      // All the tasks put their content in before any settles, and the last one comes last.
      const last = tasks.at(-1)
      if (last) awaitingSwap.set(last, ctx)
    },

    htmx_before_settle(_element: Element, { task }: { task: SwapTask }): void {
      fire(awaitingSwap.get(task), 'triggerafterswap')
    },

    // A swap that only deletes has no settle.
    htmx_after_swap(_element: Element, { ctx }: { ctx: RequestContext }): void {
      fire(ctx, 'triggerafterswap')
    },
  })
}

function readCookie(name: string): string | undefined {
  const pair = document.cookie.split('; ').find((cookie) => cookie.startsWith(`${name}=`))
  return pair && decodeURIComponent(pair.slice(name.length + 1))
}
