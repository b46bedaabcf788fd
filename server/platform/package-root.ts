import { basename, dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

// This file runs from `server/` in tests and from `dist/server/` otherwise.
const aboveServer = resolve(fileURLToPath(import.meta.url), '../../..')
const root = basename(aboveServer) === 'dist' ? dirname(aboveServer) : aboveServer

/** The path of something that ships with Longhouse, such as `views`. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts)
}
