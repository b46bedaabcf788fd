import type { Message } from '../chat/index.ts'
import type { Comment } from '../comments/index.ts'
import type { Post } from '../posts/index.ts'
import type { Project } from '../projects/index.ts'
import type { Todo } from '../todos/index.ts'

export function readme({ name, description }: Project): string {
  return `# ${literal(name)}

${literal(description)}

Exported from Longhouse on ${new Date().toISOString()}. It holds what the person who exported it can
see, without the trash.

| Path | Holds |
|---|---|
| posts/, todos/, chat.md | Markdown, to read |
| json/ | Every record, in the shapes of the API |
| todos.csv | The to-dos, for a spreadsheet or another Longhouse |
| files/ | The project's files, in their folders |
| attachments/ | Those of posts, to-dos and messages, by the id of each |
`
}

export function postAsMarkdown(
  { title, author, publishedAt, tags, body }: Post,
  comments: Comment[],
): string {
  const facts = [
    literal(author.name),
    publishedAt?.toISOString() ?? 'Draft',
    ...tags.map((tag) => `\\#${literal(tag)}`),
  ]
  return [
    `# ${literal(title)}`,
    facts.join(' · '),
    body,
    ...(comments.length > 0 ? ['## Comments', ...comments.map(said)] : []),
  ]
    .join('\n\n')
    .concat('\n')
}

export function todoAsMarkdown({
  title,
  done,
  dueOn,
  repeat,
  assignees,
  tags,
  notes,
  depth,
}: Todo & { depth: number }): string {
  const indent = '  '.repeat(depth)
  const facts = [
    dueOn && `due ${dueOn}`,
    repeat,
    ...assignees.map(({ name }) => literal(name)),
    ...tags.map((tag) => `\\#${literal(tag)}`),
  ].filter(Boolean)
  const line = `${indent}- [${done ? 'x' : ' '}] ${literal(title)}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}\n`
  return notes ? `${line}\n${notes.replaceAll(/^/gm, `${indent}  > `)}\n\n` : line
}

export function said({ author, createdAt, body }: Comment | Message): string {
  return `**${literal(author.name)}**, ${createdAt.toISOString()}\n\n${body}`
}

/** A title or a name is text, and must not turn into markup. */
export function literal(text: string): string {
  return text.replaceAll(/[\\`*_[\]<>&~|]/g, String.raw`\$&`)
}
