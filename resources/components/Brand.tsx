import type { ReactNode } from 'react'
import { route } from '../generated/routes.ts'

export function Brand(): ReactNode {
  return (
    <>
      <img src={`${route('overview.home')}favicon.svg`} alt="" width={28} height={28} />
      Longhouse
    </>
  )
}
