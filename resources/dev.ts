// Loaded only by `npm run dev`, whose server finds the source line and shows it over the page.

function report(error: unknown): void {
  if (!(error instanceof Error) || !error.stack?.includes('/build/resources/')) return
  import.meta.hot?.send('longhouse:error', { message: error.message, stack: error.stack })
}

addEventListener('error', ({ error }) => report(error))
addEventListener('unhandledrejection', ({ reason }) => report(reason))
