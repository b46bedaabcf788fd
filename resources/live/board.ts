import htmx from 'htmx.org'
import { refreshOn } from './news.ts'

/** Keeps the to-dos page up to date, by morphing it around whatever is being typed. */
export function keepBoardLive(projectId: string): void {
  htmx.config.morphSkip = '.inline-form, li:has(.inline-form), .card-header:has(.inline-form)'
  const own = { open: 0, started: 0 }
  document.addEventListener('htmx:before:request', () => {
    own.open++
    own.started++
  })
  document.addEventListener('htmx:finally:request', () => (own.open = Math.max(0, own.open - 1)))

  const refresh = async (): Promise<void> => {
    while (own.open > 0) await nextEvent('htmx:finally:request')
    const before = own.started
    const response = await fetch(location.pathname, {
      headers: { 'HX-Request': 'true', 'HX-Request-Type': 'partial' },
    })
    const text = await response.text()
    const fresh = new DOMParser().parseFromString(text, 'text/html')
    if (!response.ok || !fresh.getElementById('board')) return
    // What this person did meanwhile is newer than this copy.
    if (own.started !== before) return refresh()

    // Their next request will tell them that it has been deleted.
    if (wouldTakeTypedText(fresh)) await nextEvent('htmx:finally:request')
    if (own.started !== before) {
      for (const form of document.forms) if (!hasPlaceIn(fresh, form)) form.reset()
      return refresh()
    }

    for (const field of document.querySelectorAll('[autofocus]')) field.removeAttribute('autofocus')
    const target = document.getElementById('board')
    if (target) await htmx.swap({ sourceElement: target, target, swap: 'outerMorph', text })
  }
  refreshOn((message) => message.topic === 'todos' && message.projectId === projectId, refresh)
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
