import type { ReactNode } from 'react'

/** @param html Markdown that the server has rendered and sanitized, and nothing else */
export function Prose({ html, className = '' }: { html: string; className?: string }): ReactNode {
  return <div className={`prose ${className}`} dangerouslySetInnerHTML={{ __html: html }} />
}
