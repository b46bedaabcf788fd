import { crc32, deflateSync } from 'node:zlib'

/** A real PNG of one colour. */
export function png(width = 64, height = 48) {
  return pngClaiming(
    width,
    height,
    Buffer.concat(
      Array.from({ length: height }, () => Buffer.alloc(width + 1, 0x99).fill(0, 0, 1)),
    ),
  )
}

/** A PNG whose header need not agree with its pixels. */
export function pngClaiming(width: number, height: number, rows = Buffer.alloc(100)) {
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data])
    return Buffer.concat([uint32(data.length), body, uint32(crc32(body))])
  }
  const header = Buffer.concat([uint32(width), uint32(height), Buffer.from([8, 0, 0, 0, 0])])
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

export function pdf(paddingBytes = 0) {
  const start = '%PDF-1.4\n1 0 obj<</Type/Catalog>>endobj\ntrailer<</Root 1 0 R>>\n'
  return Buffer.concat([
    Buffer.from(start),
    Buffer.alloc(paddingBytes, '%'),
    Buffer.from('\n%%EOF\n'),
  ])
}

/** Enough of an MP4 for its type to be known. */
export function mp4() {
  return Buffer.concat([uint32(24), Buffer.from('ftypisom\0\0\0\0isommp42'), Buffer.alloc(100)])
}

/** A second of silence. */
export function wav() {
  const header =
    '52494646641f000057415645666d74201000000001000100401f0000401f00000100080064617461401f0000'
  return Buffer.concat([Buffer.from(header, 'hex'), Buffer.alloc(8000, 128)])
}

function uint32(value: number) {
  const bytes = Buffer.alloc(4)
  bytes.writeUInt32BE(value)
  return bytes
}
