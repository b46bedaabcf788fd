import { randomBytes } from 'node:crypto'
import { grantError, jwtAuth } from 'longhouse/auth'
import { anyone, controller } from 'longhouse/http'
import { z } from 'zod'

const Credentials = z.object({
  grant_type: z.literal('password'),
  username: z.string(),
  password: z.string(),
})
const Grant = z.object({
  access_token: z.string(),
  token_type: z.literal('Bearer'),
  expires_in: z.number(),
})
const Note = z
  .object({ text: z.string().min(1, 'Write something.').max(200) })
  .meta({ title: 'Note' })

// One made-up account, and notes in memory. A real app has a database, and `verifyPassword`.
const notes: z.infer<typeof Note>[] = []
const jwt = jwtAuth({
  key: randomBytes(32).toString('hex'),
  passwordFlow: { tokenUrl: '/token' },
  retrieveUser: ({ subject }) => (subject === 'demo' ? { name: subject } : undefined),
})

export const controllers = [
  controller({ name: 'token', path: '/token', access: anyone }, (route) => ({
    create: route.post('/', { body: Credentials, dto: Grant }, ({ body }) => {
      if (body.username === 'demo' && body.password === 'demo')
        return jwt.login({ subject: 'demo' })
      throw grantError('invalid_grant', 'That name or password is wrong.')
    }),
  })),

  controller({ name: 'notes', path: '/notes', access: jwt.guard }, (route) => ({
    index: route.get('/', { dto: Note, docs: { isList: true } }, () => notes),
    create: route.post('/', { body: Note, dto: Note, status: 201 }, ({ body }) => {
      notes.push(body)
      return body
    }),
  })),
]
