import { problem } from '../../kit/http/index.ts'
import type { ErrorHandler } from '../../kit/http/index.ts'
import { isApiRequest } from '../api/index.ts'

/**
 * An error page in answer to a form or a background reload would take away what the person was
 * doing. These get problem details instead, which the browser shows as a toast. So does the API,
 * whatever its caller says that it accepts.
 */
export const keepThePage: ErrorHandler = (error, { req }) => {
  if (isApiRequest(req)) return problem(error)

  const isVisit = req.method === 'GET' && !req.get('X-Inertia-Partial-Component')
  if (req.get('X-Inertia') && !isVisit && error.status !== 401) return problem(error)
}
