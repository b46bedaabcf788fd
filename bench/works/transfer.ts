import assert from 'node:assert/strict'
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import type { Lab } from '../support/lab.ts'
import { alternating, atMost } from '../support/measure.ts'

const MEBIBYTE = randomBytes(1024 ** 2)

export async function transfer(lab: Lab) {
  const workspace = await lab.workspace(100_000)
  const peaks = []
  let filePath: string | undefined

  // A new process each time, since one that has grown once would show nothing more.
  const [extra] = await alternating(
    [
      async () => {
        const { origin, child, headers } = await lab.longhouse(workspace)
        const megabytes = (field) =>
          Number(
            new RegExp(`${field}:\\s+(\\d+)`).exec(
              readFileSync(`/proc/${child.pid}/status`, 'utf8'),
            )[1],
          ) / 1000
        writeFileSync(`/proc/${child.pid}/clear_refs`, '5')
        const before = megabytes('VmRSS')

        // Each replaces the last, so that the disk holds two at most.
        const { id, checksum } = await upload(
          filePath ? 'PUT' : 'POST',
          origin + (filePath ?? `${workspace.project.path}/files`),
          headers,
        )
        filePath = `${workspace.project.path}/files/${id}/content`
        assert.equal(await download(origin + filePath, headers), checksum)
        peaks.push(megabytes('VmHWM') - before)
        await lab.stopServers()
        return peaks.at(-1)
      },
    ],
    { warmUp: false },
  )
  return [
    atMost(
      'Upload and download of 1 GiB, extra memory in MB',
      extra,
      100,
      `The highest of five was ${Math.round(Math.max(...peaks))}.`,
    ),
  ]
}

async function upload(method: string, url: string, headers) {
  const hash = createHash('sha1')
  const sending = request(url, {
    method,
    headers: {
      ...headers,
      Accept: 'application/json',
      'Content-Type': 'multipart/form-data; boundary=end-of-the-file',
    },
  })
  const answered = once(sending, 'response')
  await pipeline(function* () {
    yield '--end-of-the-file\r\nContent-Disposition: form-data; name="file"; filename="large.bin"\r\n\r\n'
    for (let sent = 0; sent < 1024; sent++) {
      hash.update(MEBIBYTE)
      yield MEBIBYTE
    }
    yield '\r\n--end-of-the-file--\r\n'
  }, sending)
  const [response] = await answered
  assert.ok(response.statusCode < 300, `The upload got ${response.statusCode}.`)
  return { id: (await json(response)).id, checksum: hash.digest('hex') }
}

async function download(url: string, headers) {
  const [response] = await once(request(url, { headers }).end(), 'response')
  const hash = createHash('sha1')
  for await (const chunk of response) hash.update(chunk)
  return hash.digest('hex')
}
