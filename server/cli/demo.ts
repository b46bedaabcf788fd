import { createHash, randomBytes } from 'node:crypto'
import { Readable } from 'node:stream'
import { DEMO_PEOPLE, DEMO_PROJECTS } from '../../prisma/demo.ts'
import type { DemoFile, DemoProject, DemoTodo } from '../../prisma/demo.ts'
import { hashPassword } from '../features/accounts/index.ts'
import { bodyColumns } from '../features/posts/index.ts'
import type { FileChanges, NewFile } from '../kit/files/index.ts'
import type { Prisma, Transaction } from '../platform/database/database.ts'
import { addDays, dateOf, todayIn } from '../platform/days.ts'
import type { Platform } from '../platform/platform.ts'

const HOUR = 60 * 60 * 1000

/**
 * Fills an install that has no accounts, all or nothing. The password is random, because the
 * install may be on a network.
 *
 * @returns how to sign in, or nothing if there was data already
 */
export async function fillWithDemo({
  db,
  storage,
}: Platform): Promise<{ email: string; password: string } | undefined> {
  const password = `demo-${randomBytes(6).toString('hex')}`
  const passwordHash = await hashPassword(password)

  const fill = async (tx: Transaction, files: FileChanges): Promise<boolean> => {
    await tx.$executeRaw`LOCK TABLE users IN SHARE ROW EXCLUSIVE MODE`
    if ((await tx.user.count()) + (await tx.project.count()) > 0) return false

    const people = Object.entries(DEMO_PEOPLE)
    await tx.user.createMany({
      data: people.map(([key, name]) => ({
        name,
        email: emailOf(key),
        passwordHash,
        isAdmin: key === 'ana',
      })),
    })
    for (const project of DEMO_PROJECTS) await createProject(tx, files, project)
    return true
  }

  const wasEmpty = await storage.change((files) =>
    db.$transaction((tx) => fill(tx, files), { timeout: 60_000 }),
  )
  return wasEmpty ? { email: emailOf('ana'), password } : undefined
}

async function createProject(
  tx: Transaction,
  files: FileChanges,
  demo: DemoProject,
): Promise<void> {
  const person = (key: string): { connect: { email: string } } => ({
    connect: { email: emailOf(key) },
  })
  const memberships = Object.entries(demo.members).map(([key, role]) => ({
    role,
    user: person(key),
  }))
  const project = await tx.project.create({
    data: { name: demo.name, description: demo.description, memberships: { create: memberships } },
  })

  for (const { by, hoursAgo, title, body, attachments = [] } of demo.posts) {
    await tx.post.create({
      data: {
        title,
        ...bodyColumns(body),
        project: { connect: { id: project.id } },
        author: person(by),
        createdAt: new Date(Date.now() - hoursAgo * HOUR),
        attachments: await files.save(attachments.map(toFile)),
      },
    })
  }
  for (const [name, todos] of Object.entries(demo.lists)) {
    await tx.todoList.create({
      data: { projectId: project.id, name, todos: { create: todos.map(toTodo) } },
    })
  }
}

function emailOf(key: string): string {
  return `${key}@example.com`
}

function toTodo({ title, dueIn, done }: DemoTodo): Prisma.TodoCreateWithoutListInput {
  return {
    title,
    dueOn: dueIn === undefined ? null : dateOf(addDays(todayIn(undefined), dueIn)),
    completedAt: done ? new Date() : null,
  }
}

function toFile({ name, type, text }: DemoFile): NewFile {
  const bytes = Buffer.from(text)
  const checksum = createHash('sha256').update(bytes).digest('hex')
  return { name, type, size: bytes.length, checksum, stream: () => Readable.from(bytes) }
}
