import { hashedPassword } from '../../kit/data/index.ts'
import type { ColumnMap } from '../../kit/data/index.ts'
import type { PrismaClient } from './generated/client.ts'

/** What the schema cannot say about a column. */
export const COLUMNS: ColumnMap<PrismaClient> = {
  user: { passwordHash: hashedPassword() },
}
