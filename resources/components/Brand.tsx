import type { ReactNode } from 'react'

export function Brand(): ReactNode {
  return (
    <>
      <img src="/favicon.svg" alt="" width={28} height={28} />
      Longhouse
    </>
  )
}
