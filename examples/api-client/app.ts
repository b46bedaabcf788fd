import { fileURLToPath } from 'node:url'
import express from 'express'
import type { Express } from 'express'
import { createApp } from 'longhouse/http'
import { cors } from 'longhouse/middleware'
import { controllers } from './routes.ts'

/** The API, which lets the pages of one other origin call it. */
export function notesApi(pageOrigin: string): Express {
  return createApp({ middleware: [cors({ origins: [pageOrigin] })] }, controllers).express
}

/** Only files, as any static host would serve them. */
export function notesSite(): Express {
  return express().use(express.static(fileURLToPath(new URL('build', import.meta.url))))
}
