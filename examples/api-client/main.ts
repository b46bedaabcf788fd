import { notesApi, notesSite } from './app.ts'

notesApi('http://127.0.0.1:3002').listen(3003, '127.0.0.1')
notesSite().listen(3002, '127.0.0.1', () => {
  console.log('Open http://127.0.0.1:3002, and sign in as "demo" with the password "demo".')
})
