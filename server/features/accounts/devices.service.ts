import Bowser from 'bowser'
import { idKind } from '../../kit/data/index.ts'
import type { Id } from '../../kit/data/index.ts'
import { notFound } from '../../kit/http/index.ts'
import type { Work } from '../../platform/database/database.ts'
import { daysAgo } from '../../platform/days.ts'
import { toUser, userColumns, UserId } from './person.ts'
import type { Proof, User } from './person.ts'

export const DeviceId = idKind('dev')
export type DeviceId = Id<'dev'>

/** What a session holds to say whose it is. */
export interface Identity {
  userId: UserId
  deviceId: DeviceId
}

export interface Device {
  id: DeviceId
  name: string
  address: string
  seenAt: Date
}

/** A session that goes unused for this long is over. */
export const SESSION_DAYS = 14
const MAX_DEVICES = 100

export class DeviceService {
  readonly #unit: Work

  constructor(unit: Work) {
    this.#unit = unit
  }

  async add(
    { userId, version }: Proof,
    { userAgent = '', address = '' }: { userAgent?: string; address?: string },
  ): Promise<Identity> {
    const { device } = this.#unit.db
    const owner = { userId: UserId.toUuid(userId) }
    const { id } = await device.create({
      data: { ...owner, accessVersion: version, name: describeBrowser(userAgent), address },
      select: { id: true },
    })
    const surplus = await device.findMany({
      where: owner,
      select: { id: true },
      orderBy: { seenAt: 'desc' },
      skip: MAX_DEVICES,
    })
    if (surplus.length > 0) await device.deleteMany({ where: { OR: surplus } })
    return { userId, deviceId: DeviceId.fromUuid(id) }
  }

  /** Asked on every request and never cached, so that a revoked session ends at once. */
  async find({
    deviceId,
  }: Identity): Promise<
    { user: User; version: number; seenAt: Date; browserTimeZone: string | null } | undefined
  > {
    const row = await this.#unit.db.device.findUnique({
      where: { id: DeviceId.toUuid(deviceId) },
      select: {
        accessVersion: true,
        seenAt: true,
        user: { select: { ...userColumns, accessVersion: true, browserTimeZone: true } },
      },
    })
    if (!row || row.accessVersion !== row.user.accessVersion) return undefined
    return {
      user: toUser(row.user),
      version: row.accessVersion,
      seenAt: row.seenAt,
      browserTimeZone: row.user.browserTimeZone,
    }
  }

  async list(userId: UserId): Promise<Device[]> {
    const rows = await this.#unit.db.device.findMany({
      where: { userId: UserId.toUuid(userId), seenAt: { gt: daysAgo(SESSION_DAYS) } },
      select: { id: true, name: true, address: true, seenAt: true },
      orderBy: { seenAt: 'desc' },
    })
    return rows.map((row) => ({ ...row, id: DeviceId.fromUuid(row.id) }))
  }

  async require({ userId, deviceId }: Identity): Promise<Device> {
    const device = (await this.list(userId)).find(({ id }) => id === deviceId)
    if (!device) throw notFound('That device is already signed out.')
    return device
  }

  async remove({ userId, deviceId }: Identity): Promise<void> {
    await this.#unit.db.device.deleteMany({
      where: { id: DeviceId.toUuid(deviceId), userId: UserId.toUuid(userId) },
    })
  }

  async removeOthers({ userId, deviceId }: Identity): Promise<void> {
    await this.#unit.db.device.deleteMany({
      where: { userId: UserId.toUuid(userId), id: { not: DeviceId.toUuid(deviceId) } },
    })
  }
}

export function describeBrowser(userAgent: string): string {
  const { browser, os } = Bowser.parse(userAgent.slice(0, 400) || 'none')
  const name = browser.name?.slice(0, 40) || 'A browser'
  return os.name ? `${name} on ${os.name}` : name
}
