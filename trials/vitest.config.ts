import { defineConfig } from 'vitest/config'

// Each of these takes minutes and the whole machine, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ['trials/**/*.test.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 120_000,
    reporters: ['verbose'],
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
})
