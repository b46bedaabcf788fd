import { randomUUID } from 'node:crypto'
import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { createTransport } from 'nodemailer'
import type { SendMailOptions } from 'nodemailer'
import nunjucks from 'nunjucks'
import { packagePath } from './package-root.ts'
import { addressOf } from './setup-error.ts'

export interface MailSettings {
  dataDir: string
  smtpUrl?: string
  mailFrom?: string
  /** What links in a mail start with. */
  publicUrl: string
}

export interface Letter {
  to: { name: string; address: string }
  subject: string
  /** `notices` is `views/mail/notices.html.njk` and `notices.txt.njk`. */
  template: string
  data: object
  /** The path that a mail program POSTs to, for its own unsubscribe button. */
  unsubscribePath?: string
}

export interface Mailer {
  description: string
  send: (letter: Letter) => Promise<void>
}

const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 }

export function createMailer({ dataDir, smtpUrl, mailFrom, publicUrl }: MailSettings): Mailer {
  const folder = join(dataDir, 'mail')
  const deliver = smtpUrl ? bySmtp(smtpUrl) : intoFolder(folder)
  const [html, text] = [templates({ autoescape: true }), templates({ autoescape: false })]

  return {
    description: smtpUrl ? `SMTP at ${addressOf(smtpUrl)}` : `written to ${folder}`,

    async send({ to, subject, template, data, unsubscribePath }) {
      const unsubscribeUrl = unsubscribePath && publicUrl + unsubscribePath
      const context = { ...data, subject, publicUrl, unsubscribeUrl }
      await deliver({
        from: mailFrom ?? {
          name: 'Longhouse',
          address: `longhouse@${new URL(publicUrl).hostname}`,
        },
        to,
        subject,
        html: html.render(`${template}.html.njk`, context),
        text: text.render(`${template}.txt.njk`, context),
        headers: {
          'Auto-Submitted': 'auto-generated',
          ...(unsubscribeUrl && {
            'List-Unsubscribe': `<${unsubscribeUrl}>`,
            'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
          }),
        },
      })
    },
  }
}

type Deliver = (mail: SendMailOptions) => Promise<unknown>

function bySmtp(url: string): Deliver {
  const withTimeouts = new URL(url)
  // Given a URL, nodemailer reads its options from there alone.
  for (const [name, value] of Object.entries(TIMEOUTS)) {
    if (!withTimeouts.searchParams.has(name)) withTimeouts.searchParams.set(name, String(value))
  }
  const transport = createTransport(withTimeouts.href)
  return (mail) => transport.sendMail(mail)
}

function intoFolder(folder: string): Deliver {
  const transport = createTransport({ streamTransport: true })
  return async (mail) => {
    const { message } = await transport.sendMail(mail)
    await mkdir(folder, { recursive: true, mode: 0o700 })
    await writeFile(join(folder, `${Date.now()}-${randomUUID()}.eml`), message)
  }
}

function templates({ autoescape }: { autoescape: boolean }): nunjucks.Environment {
  const loader = new nunjucks.FileSystemLoader(packagePath('views/mail'))
  return new nunjucks.Environment(loader, { autoescape, trimBlocks: true, lstripBlocks: true })
}
