import htmx from 'htmx.org'
import { refreshOn } from './news.ts'

/**
 * Keeps a page of to-dos up to date, by morphing it around whatever is being typed.
 *
 * @param projectId empty for a page that has to-dos of every project
 */
export function keepBoardLive(projectId: string): void {
  htmx.config.morphSkip =
    '[data-open], .inline-form, li:has(.inline-form), .card-header:has(.inline-form)'
  const own = { open: 0, started: 0 }
  document.addEventListener('htmx:before:request', () => {
    own.open++
    own.started++
  })
  document.addEventListener('htmx:finally:request', () => (own.open = Math.max(0, own.open - 1)))

  let focusId: string | undefined
  document.addEventListener('todos:stale', (event) => {
    const isLost =
      document.activeElement === document.body || document.activeElement?.closest('.inline-form')
    if (isLost) focusId = (event as CustomEvent<{ focus?: string } | undefined>).detail?.focus
  })
  document.addEventListener('htmx:config:request', ({ detail }) => {
    detail.ctx.request.headers['X-Rows-Shown'] = rowsShown()
  })
  // "Show more" may bring a row that this person has added, and that is on show already.
  document.addEventListener('htmx:after:swap', () => {
    const seen = new Set<string>()
    for (const row of document.querySelectorAll('[data-rows] > li')) {
      if (seen.has(row.id)) row.remove()
      seen.add(row.id)
    }
  })
  // The summary is outside the part that is replaced.
  document.addEventListener('htmx:after:swap', () => {
    const board = document.getElementById('board')
    if (!board?.dataset.summary) return
    document.getElementById('todo-summary')?.replaceChildren(board.dataset.summary.trim())
    delete board.dataset.summary
  })

  const refresh = async (): Promise<void> => {
    while (own.open > 0) await nextEvent('htmx:finally:request')
    const before = own.started
    const response = await fetch(location.pathname + location.search, {
      headers: { 'HX-Request': 'true', 'HX-Request-Type': 'partial', 'X-Rows-Shown': rowsShown() },
    })
    const text = await response.text()
    const fresh = new DOMParser().parseFromString(text, 'text/html')
    if (!response.ok || !fresh.getElementById('board')) return
    // What this person did meanwhile is newer than this copy.
    if (own.started !== before) return refresh()
    if (document.querySelector('.todo-ghost')) return nextEvent('pointerup').then(refresh)

    // Their next request will tell them that it has been deleted.
    if (wouldTakeTypedText(fresh)) await nextEvent('htmx:finally:request')
    if (own.started !== before) {
      for (const form of document.forms) if (!hasPlaceIn(fresh, form)) form.reset()
      return refresh()
    }

    for (const field of document.querySelectorAll('[autofocus]')) field.removeAttribute('autofocus')
    const target = document.getElementById('board')
    if (target) await htmx.swap({ sourceElement: target, target, swap: 'outerMorph', text })
    document.getElementById(focusId ?? '')?.focus()
    focusId = undefined
  }
  refreshOn(
    (message) =>
      message.topic === 'todos' && message.projectId === (projectId || message.projectId),
    refresh,
    'todos:stale',
  )
}

/** So that a refresh does not cut a list back to its first page. */
function rowsShown(): string {
  const long = [...document.querySelectorAll<HTMLElement>('[data-rows]')].filter(
    ({ children }) => children.length > 5,
  )
  const counts = long.map((rows) => [
    rows.dataset.rows ?? '',
    String(rows.querySelectorAll(':scope > [id^=todo_]').length),
  ])
  return new URLSearchParams(counts.slice(0, 100)).toString()
}

function wouldTakeTypedText(fresh: Document): boolean {
  const fields = [...document.querySelectorAll<HTMLInputElement>('#board .input')]
  return fields.some(
    (field) => field.value !== (field.defaultValue ?? field.value) && !hasPlaceIn(fresh, field),
  )
}

function hasPlaceIn(fresh: Document, element: Element): boolean {
  const place = element.closest('li, section, #no-todos')
  return !place || fresh.getElementById(place.id) !== null
}

function nextEvent(name: string): Promise<unknown> {
  return new Promise((resolve) => document.addEventListener(name, resolve, { once: true }))
}
