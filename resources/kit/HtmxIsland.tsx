import type { Htmx } from 'htmx.org'
import { useEffect, useRef } from 'react'
import type { ReactNode } from 'react'

interface Props {
  htmx: Htmx
  /** A route that answers with a fragment. It is fetched whenever the island is mounted. */
  src: string
}

/**
 * A part of an Inertia page that htmx owns. React never touches what is inside it.
 *
 * @example <HtmxIsland htmx={htmx} src={route('todos.index', { projectId })} />
 */
export function HtmxIsland({ htmx, src }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null)

  useEffect(() => {
    if (container.current) activate(htmx, container.current)
  }, [htmx, src])

  return <div key={src} ref={container} hx-get={src} hx-trigger="load" hx-swap="innerHTML" />
}

function activate(htmx: Htmx, container: HTMLElement): void {
  // On htmx 4 every swap would otherwise overwrite the page that Inertia keeps in the history.
  htmx.config.history = false
  htmx.process(container)
}
