import { createInertiaApp } from '@inertiajs/react'
import { renderToString } from 'react-dom/server'
import { resolve } from './pages.tsx'

export const render = (page) =>
  createInertiaApp({
    page,
    resolve,
    serverHead: true,
    render: renderToString,
    setup: ({ App, props }) => <App {...props} />,
  })
