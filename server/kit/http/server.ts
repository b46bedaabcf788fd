import { createServer, IncomingMessage, ServerResponse } from 'node:http'
import type { Server } from 'node:http'
import type { Express } from 'express'

/**
 * Express changes the prototype of each request and response. V8 then gives every one of them a
 * shape of its own, and all the code that touches them runs slowly. This server makes them with
 * the app's prototypes, which leaves Express nothing to change.
 */
export function serverFor(app: Express): Server {
  class AppRequest extends IncomingMessage {}
  class AppResponse extends ServerResponse {}
  app.request = replace(app.request, AppRequest.prototype)
  app.response = replace(app.response, AppResponse.prototype)
  return createServer(
    { IncomingMessage: AppRequest, ServerResponse: AppResponse as typeof ServerResponse },
    app,
  )
}

function replace<Prototype extends object>(original: Prototype, substitute: object): Prototype {
  Object.setPrototypeOf(substitute, Object.getPrototypeOf(original) as object)
  return Object.assign(substitute, original)
}
