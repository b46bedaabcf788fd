import { createClient } from './generated/api.ts'
import type { Problem } from './generated/api.ts'

let api = createClient()

onSubmit('sign-in', async ({ api: baseUrl, username = '', password = '' }) => {
  const { data, error } = await createClient({ baseUrl }).POST('/token', {
    body: { grant_type: 'password', username, password },
  })
  if (!data) return error

  api = createClient({ baseUrl, token: data.access_token })
  for (const form of document.forms) form.hidden = !form.hidden
  return showNotes()
})

onSubmit('new-note', async ({ text = '' }) => {
  const { error } = await api.POST('/notes', { body: { text } })
  return error ?? showNotes()
})

async function showNotes(): Promise<Problem | undefined> {
  const { data = [], error } = await api.GET('/notes')
  const items = data.map(({ text }) =>
    Object.assign(document.createElement('li'), { textContent: text }),
  )
  document.querySelector('ul')?.replaceChildren(...items)
  return error
}

function onSubmit(
  id: string,
  handle: (fields: Record<string, string>) => Promise<Problem | undefined>,
): void {
  const form = document.getElementById(id) as HTMLFormElement
  form.addEventListener('submit', (event) => {
    event.preventDefault()
    void handle(Object.fromEntries(new FormData(form)) as Record<string, string>).then(
      (problem) => {
        document.querySelector('[role=alert]')?.replaceChildren(problem?.detail ?? '')
      },
    )
  })
}
