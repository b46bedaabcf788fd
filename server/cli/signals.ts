/** The handlers stay, because Ctrl-C arrives twice: from the terminal and again from npm. */
export function untilSignal(): Promise<unknown> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve)
  })
}
