// Fifty rows from memory as an Inertia page: by the kit, or with `BARE` by Express alone.
import express from 'express'
import { anyone, controller, createApp } from 'longhouse/http'
import { inertia, page } from 'longhouse/inertia'

const rows = Array.from({ length: 50 }, (_nothing, index) => ({
  id: index,
  title: `Order the flour for batch ${index}`,
  excerpt:
    'We talked it over on Monday, and agreed to try again with the new oven before the weekend.',
  author: { id: index % 8, name: 'Ana Ferreira' },
  publishedAt: new Date(Date.UTC(2026, 0, index + 1)),
}))
const address = { port: Number(process.env.PORT), host: '127.0.0.1' }

if (process.env.BARE) {
  express()
    .get('/rows', (req, res) => {
      res.set('X-Inertia', 'true').json({
        component: 'Rows',
        props: { rows, errors: {} },
        url: req.originalUrl,
        version: '1',
      })
    })
    .listen(address)
} else {
  const pages = controller({ name: 'rows', access: anyone }, (route) => ({
    index: route.get('/rows', () => page('Rows', { rows })),
  }))
  await createApp({ middleware: [inertia({ root: ({ body }) => body, version: '1' })] }, [
    pages,
  ]).start(address)
}
