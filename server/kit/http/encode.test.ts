import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encodeForJson } from './encode.ts'

test('a date is written exactly as JSON writes it', () => {
  const rules = { encoders: [], privateFields: new Set<string>() }
  const dates = fc.oneof(
    fc.date(),
    fc.date({ min: new Date('0900-01-01'), max: new Date('2100-01-01') }),
  )
  fc.assert(
    fc.property(dates, (date) => void expect(encodeForJson(date, rules)).toBe(date.toJSON())),
    { seed: 1, numRuns: 500 },
  )
})
