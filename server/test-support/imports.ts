import { multipart } from '../kit/testing/index.ts'
import { until } from './connections.ts'

/** Uploads a file, confirms it, and waits for the worker. */
export async function importInto({ client, project }, content) {
  const { location } = (
    await client.post(
      `${project.path}/todos/imports`,
      multipart({ file: new File([content], 'plan.csv') }),
    )
  ).headers
  await client.post(`${location}/confirmation`)
  return until(async () => {
    const { job } = (await client.get(location)).page.props
    return job.status !== 'running' && job
  })
}
