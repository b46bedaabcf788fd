import { problem } from '../../kit/http/index.ts'
import type { ErrorHandler } from '../../kit/http/index.ts'

/**
 * An error page in answer to a form or a background reload would take away what the person was
 * doing. These get problem details instead, which the browser shows as a toast.
 */
export const keepThePage: ErrorHandler = (error, { req }) => {
  const isVisit = req.method === 'GET' && !req.get('X-Inertia-Partial-Component')
  if (req.get('X-Inertia') && !isVisit && error.status !== 401) return problem(error)
}
