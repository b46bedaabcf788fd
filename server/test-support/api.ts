import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import { expect } from 'vitest'
import type { TestClient } from '../kit/testing/index.ts'

/** Calls the API, and fails on any response that the served OpenAPI document does not describe. */
export async function checkedApi(anybody: TestClient) {
  const document = (await anybody.get('/api/v1/openapi.json')).json
  const ajv = addFormats(new Ajv2020({ strict: false }))
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      pattern: new RegExp(`^${path.replaceAll(/\{\w+\}/g, '[^/?]+')}(\\?|$)`),
    })),
  )
  const untried = new Set(operations.map(({ operationId }) => operationId))

  const as = (client: TestClient) => async (method: string, path: string, body?: object) => {
    const url = `/api/v1${path}`
    const response = await client.send(method, url, body)
    const { operationId, responses } = operations.find(
      (each) => each.method === method && each.pattern.test(url),
    )
    const { content } = responses[response.status < 400 ? response.status : 'default']
    if (response.status < 400) untried.delete(operationId)

    const type = response.headers['content-type']?.split(';')[0]
    if (!content) expect(response.text).toBe('')
    else if (!type.endsWith('json')) expect(content[type] ?? content['*/*']).toBeDefined()
    else {
      const isValid = ajv.validate(
        { ...content[type].schema, components: document.components },
        response.json,
      )
      expect(isValid || ajv.errorsText(), `${method} ${url}`).toBe(true)
    }
    return response
  }
  return { document, untried, as }
}
