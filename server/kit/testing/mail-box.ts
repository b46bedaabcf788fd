import { EventEmitter, once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { optionalPeer } from '../http/optional.ts'

export interface ReceivedMail {
  /** The addresses that it was delivered to. */
  to: string[]
  subject: string
  text: string
  html: string
  /** Every URL in the text. */
  links: string[]
  /** Unparsed, by name in lower case. */
  headers: Record<string, string>
}

export interface MailBox {
  /** For the app's mail settings. */
  url: string
  received: readonly ReceivedMail[]
  /** The oldest mail to an address that has not been taken yet. It waits for one. */
  next: (to: string, subject?: RegExp) => Promise<ReceivedMail>
  close: () => Promise<void>
}

export interface MailBoxOptions {
  /** Default: a free one. */
  port?: number
  /** How long `next` waits. Default: 20. */
  seconds?: number
  /** Runs before a mail is accepted. It may wait, or throw to refuse. */
  beforeAccepting?: () => Promise<void>
}

/**
 * A real SMTP server on loopback that keeps what it is sent. It needs `smtp-server` and `mailparser`.
 *
 * @example const [link] = (await box.next('ana@example.com', /password/)).links
 */
export async function mailBox({
  port = 0,
  seconds = 20,
  beforeAccepting,
}: MailBoxOptions = {}): Promise<MailBox> {
  const { SMTPServer } = await optionalPeer('smtp-server', import('smtp-server'))
  const { simpleParser } = await optionalPeer('mailparser', import('mailparser'))
  const received: ReceivedMail[] = []
  const taken = new Set<ReceivedMail>()
  const arrivals = new EventEmitter()

  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onData(stream, { envelope }, done) {
      const accept = async (): Promise<void> => {
        const { subject = '', text = '', html, headerLines } = await simpleParser(stream)
        await beforeAccepting?.()
        received.push({
          to: envelope.rcptTo.map(({ address }) => address),
          subject,
          text,
          html: html || '',
          links: text.match(/https?:\/\/\S+/g) ?? [],
          headers: Object.fromEntries(
            headerLines.map(({ key, line }) => [key, line.slice(key.length + 1).trim()]),
          ),
        })
        arrivals.emit('mail')
      }
      accept().then(() => done(), done)
    },
  })
  await once(smtp.listen(port, '127.0.0.1'), 'listening')

  return {
    url: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`,
    received,
    async next(to, subject = /^/) {
      const signal = AbortSignal.timeout(seconds * 1000)
      while (!signal.aborted) {
        const mail = received.find(
          (each) => !taken.has(each) && each.to.includes(to) && subject.test(each.subject),
        )
        if (mail) {
          taken.add(mail)
          return mail
        }
        await once(arrivals, 'mail', { signal }).catch(() => undefined)
      }
      throw new Error(`No mail matching ${String(subject)} came for ${to} in ${seconds} seconds.`)
    },
    close: () => new Promise((resolve) => smtp.close(resolve)),
  }
}
