import { createInertiaApp, router } from '@inertiajs/react'
import { resolve } from './pages.tsx'

const flashes: unknown[] = []
router.on('flash', ({ detail }) => void flashes.push(detail.flash))
document.addEventListener('visit', ({ detail }) => router.visit(detail.url))

/** Calls a method of the router, and waits until its request has finished. */
const visit = (url: string, options = {}) =>
  new Promise((onFinish) => router.visit(url, { ...options, onFinish: () => onFinish(null) }))
const reload = (options = {}) =>
  new Promise((onFinish) => router.reload({ ...options, onFinish: () => onFinish(null) }))
Object.assign(window, { router, flashes, visit, reload })

void createInertiaApp({
  resolve,
  serverHead: true,
  nonce: document.querySelector('script[nonce]')?.nonce,
})
