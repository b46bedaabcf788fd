import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { escapeHtml } from '../http/encode.ts'

export type ViteOptions =
  | {
      /** The path of the build's `manifest.json`. */
      manifest: string
      /** The URL that the build folder is served under. Default: `/build/`. */
      base?: string
    }
  | {
      /** The URL of a running Vite server, for hot reload. */
      devServer: string
      /** Adds the preamble that React's refresh needs. */
      react?: boolean
    }

export interface Assets {
  /** The hash of the manifest: Inertia's asset version. */
  readonly version: string
  /** The tags that load these entries. An entry that is only a lazy chunk is preloaded. */
  tags(entries: readonly string[], nonce: string): string
}

interface Chunk {
  file: string
  isEntry?: boolean
  css?: string[]
  imports?: string[]
}

/**
 * Reads what Vite built, or points at its dev server. Templates get it as `vite(…entries)`.
 *
 * @example views({ directory, assets: viteAssets({ manifest: 'public/build/manifest.json' }) })
 */
export function viteAssets(options: ViteOptions): Assets {
  if ('devServer' in options)
    return servedAssets(options.devServer.replace(/\/$/, ''), options.react)
  return builtAssets(readFileSync(options.manifest, 'utf8'), options.base ?? '/build/')
}

function builtAssets(json: string, base: string): Assets {
  const manifest = new Map(Object.entries(JSON.parse(json) as Record<string, Chunk>))

  const tags = (entries: readonly string[], nonce: string): string => {
    // A set visits what is added while it is being walked.
    const names = new Set(entries)
    const styles = new Set<string>()
    const scripts: string[] = []
    for (const name of names) {
      const chunk = manifest.get(name)
      if (!chunk) throw new Error(`"${name}" is not in Vite's manifest. Add it to the build.`)

      for (const imported of chunk.imports ?? []) names.add(imported)
      for (const file of chunk.css ?? []) styles.add(stylesheet(base + file))
      const url = base + chunk.file
      if (url.endsWith('.css')) styles.add(stylesheet(url))
      else scripts.push(chunk.isEntry && entries.includes(name) ? script(url, nonce) : preload(url))
    }
    return [...styles, ...scripts].join('\n')
  }

  return { version: createHash('sha256').update(json).digest('hex').slice(0, 16), tags }
}

function servedAssets(server: string, react = false): Assets {
  const tags = (entries: readonly string[], nonce: string): string => {
    const preamble = `<script type="module" nonce="${nonce}">
      import { injectIntoGlobalHook } from ${JSON.stringify(`${server}/@react-refresh`)}
      injectIntoGlobalHook(window)
      window.$RefreshReg$ = () => {}
      window.$RefreshSig$ = () => (type) => type
    </script>`
    const sources = ['@vite/client', ...entries].map((entry) => `${server}/${entry}`)
    return [
      // Vite puts this nonce on the styles that it injects.
      `<meta property="csp-nonce" nonce="${nonce}">`,
      ...(react ? [preamble] : []),
      ...sources.map((url) => (url.endsWith('.css') ? stylesheet(url) : script(url, nonce))),
    ].join('\n')
  }
  return { version: 'development', tags }
}

function stylesheet(url: string): string {
  return `<link rel="stylesheet" href="${escapeHtml(url)}">`
}

function script(url: string, nonce: string): string {
  return `<script type="module" src="${escapeHtml(url)}" nonce="${nonce}"></script>`
}

function preload(url: string): string {
  return `<link rel="modulepreload" href="${escapeHtml(url)}">`
}
