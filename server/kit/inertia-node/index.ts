import type { Request, RequestHandler } from 'express'
import { back, redirect } from '../http/redirect.ts'
import type { Reply } from '../http/reply.ts'
import { Slot } from '../http/slot.ts'
import { send } from '../http/write.ts'
import { inertia as speakInertia } from '../inertia/middleware.ts'
import { share } from '../inertia/options.ts'
import { page } from '../inertia/page.ts'
import { firstPage } from './first-page.ts'

export { always, defer, merge, once, optional, scroll } from '../inertia/props.ts'

type Data = Record<string, unknown>

/** The interface of the `inertia-node` package. */
export interface Inertia {
  setViewData(viewData: Data): Inertia
  shareProps(props: Data): Inertia
  setHeaders(headers: Record<string, string>): Inertia
  setStatusCode(status: number): Inertia
  render(page: { component: string; props?: Data }): Promise<void>
  /** With no URL, goes back. */
  redirect(url?: string): void
}

declare module 'express-serve-static-core' {
  interface Request {
    Inertia: Inertia
  }
}

const viewDataOf = new Slot<Request, Data>()

/**
 * Takes the place of the `inertia-node` package in an Express app. Only the import changes.
 *
 * @param html returns the document, with `pageString` in the `data-page` attribute of the root
 * @example app.use(inertia((pageString) => `<div id="app" data-page='${pageString}'></div>`, '1'))
 */
export default function inertia(
  html: (pageString: string, viewData: Data) => string,
  version: string | number = '1',
): RequestHandler {
  const protocol = speakInertia({
    version,
    root: ({ req, page: built }) =>
      firstPage(built, (text) => html(text, viewDataOf.get(req) ?? {})),
  })
  return (req, res, next) => {
    req.Inertia = interfaceFor(req)
    return protocol(req, res, next)
  }
}

function interfaceFor(req: Request): Inertia {
  const headers: Record<string, string> = {}
  let status = 200

  // Callers of the package do not await it, so a failure goes to Express and not into a promise.
  const answer = (reply: Reply): Promise<void> => {
    for (const [name, value] of Object.entries(headers)) reply.header(name, value)
    return send(req, reply).catch((error: unknown) => req.next?.(error))
  }

  const self: Inertia = {
    setViewData(viewData) {
      // The package puts the data under a `viewData` key by mistake, and apps have come to use it.
      viewDataOf.set(req, { ...viewDataOf.get(req), ...viewData, viewData })
      return self
    },
    shareProps(props) {
      share(req, props)
      return self
    },
    setHeaders(more) {
      Object.assign(headers, more)
      return self
    },
    setStatusCode(code) {
      status = code
      return self
    },
    render: ({ component, props }) => answer(page(component, props).status(status)),
    redirect(url) {
      const isUnsafeToRepeat = ['PUT', 'PATCH', 'DELETE'].includes(req.method)
      void answer((url === undefined ? back() : redirect(url)).status(isUnsafeToRepeat ? 303 : 302))
    },
  }
  return self
}
