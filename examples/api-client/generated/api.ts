// Written by `longhouse types`. Change the server, not this file.
import createFetchClient from 'openapi-fetch'
import type { Client, ClientOptions } from 'openapi-fetch'

export interface Options extends ClientOptions {
  /** Sent as a bearer token. A function is asked before each request. */
  token?: string | (() => string | undefined)
}

/** An openapi-fetch client. A body that holds a file is sent as a multipart form. */
export function createClient({ token, ...options }: Options = {}): Client<Paths> {
  const client = createFetchClient<Paths>({ bodySerializer: serialize, ...options })
  client.use({
    onRequest({ request }) {
      const bearer = typeof token === 'function' ? token() : token
      if (bearer) request.headers.set('Authorization', `Bearer ${bearer}`)
    },
  })
  return client
}

function serialize(body: unknown): string | FormData {
  const fields = Object.entries(body ?? {}).flatMap(([name, value]: [string, unknown]) =>
    [value].flat().map((item) => [name, item] as const),
  )
  if (!fields.some(([, value]) => value instanceof Blob)) return JSON.stringify(body)

  const form = new FormData()
  for (const [name, value] of fields) {
    if (value !== undefined) form.append(name, value instanceof Blob ? value : String(value ?? ''))
  }
  return form
}

export interface Paths {
  '/notes': {
    get: {
      parameters: {
        query?: never
      }
      responses: {
        200: {
          content: {
            'application/json': Note[]
          }
        }
        default: {
          content: {
            'application/problem+json': Problem
          }
        }
      }
    }
    post: {
      parameters: {
        query?: never
      }
      requestBody: {
        content: {
          'application/json': Note
          'application/x-www-form-urlencoded': Note
        }
      }
      responses: {
        201: {
          content: {
            'application/json': Note
          }
        }
        default: {
          content: {
            'application/problem+json': Problem
          }
        }
      }
    }
  }
  '/token': {
    post: {
      parameters: {
        query?: never
      }
      requestBody: {
        content: {
          'application/json': {
            grant_type: 'password'
            password: string
            username: string
          }
          'application/x-www-form-urlencoded': {
            grant_type: 'password'
            password: string
            username: string
          }
        }
      }
      responses: {
        200: {
          content: {
            'application/json': {
              access_token: string
              expires_in: number
              token_type: 'Bearer'
            }
          }
        }
        default: {
          content: {
            'application/problem+json': Problem
          }
        }
      }
    }
  }
}

export interface Note {
  text: string
}

export interface Problem {
  detail: string
  /** Messages by field, when input was refused. */
  errors?: Record<string, string[]>
  status: number
  title: string
  type: string
}
