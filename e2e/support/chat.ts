import { expect } from '@playwright/test'
import type { Page, WebSocketRoute } from '@playwright/test'

export function composer(page: Page) {
  return page.getByRole('textbox', { name: 'Message' })
}

/** The confirmed messages. */
export function messages(page: Page) {
  return page.getByRole('log').getByRole('list').first().getByRole('listitem')
}

export function texts(page: Page) {
  return messages(page).locator('.prose, .italic')
}

export function pending(page: Page) {
  return page.getByRole('list', { name: 'Not sent yet' }).getByRole('listitem')
}

export function here(page: Page) {
  return page.getByRole('list', { name: 'Here now' }).getByRole('listitem')
}

export async function enter(page: Page, projectUrl: string) {
  await page.goto(`${projectUrl}/chat`)
  await expect(here(page).first()).toBeVisible()
}

export async function say(page: Page, text: string) {
  await composer(page).fill(text)
  await composer(page).press('Enter')
}

/** Stands between a page and its socket. Call it before the page is opened. */
export async function tapSocket(page: Page) {
  let current: WebSocketRoute | undefined
  const line = {
    isDown: false,
    /** The server gets what is sent, but its answers are lost. */
    isDeaf: false,
    cut: () => current?.close({ code: 1012 }),
  }
  await page.routeWebSocket(/chat\/socket/, (socket) => {
    if (line.isDown) return socket.close({ code: 1012 })
    current = socket
    socket.connectToServer().onMessage((frame) => line.isDeaf || socket.send(frame))
  })
  return line
}
