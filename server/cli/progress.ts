const WIDTH = 30

export interface ProgressBar {
  /** @param share from 0 to 1 */
  show: (share: number) => void
  finish: () => void
}

/** On standard error, and only at a terminal. */
export function progressBar(label: string): ProgressBar {
  let shown = -1
  const show = (share: number): void => {
    const percent = Math.min(100, Math.floor(share * 100))
    if (!process.stderr.isTTY || percent === shown) return
    shown = percent
    process.stderr.write(
      `\r${label} [${'#'.repeat(Math.floor((percent * WIDTH) / 100)).padEnd(WIDTH)}] ${percent}%`,
    )
  }
  return {
    show,
    finish() {
      show(1)
      if (process.stderr.isTTY) process.stderr.write('\n')
    },
  }
}

/** One bar after another. */
export function stagedProgress(): {
  show: (stage: string, share: number) => void
  finish: () => void
} {
  let current: { stage: string; bar: ProgressBar } | undefined
  const finish = (): void => {
    current?.bar.finish()
    current = undefined
  }
  return {
    finish,
    show(stage, share) {
      if (current?.stage !== stage) finish()
      current ??= { stage, bar: progressBar(stage.padEnd(9)) }
      current.bar.show(share)
    },
  }
}
