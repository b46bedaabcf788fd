import type { ReactNode } from 'react'

export function RoleOptions(): ReactNode {
  return (
    <>
      <option value="owner">Owner</option>
      <option value="editor">Editor</option>
      <option value="viewer">Viewer</option>
    </>
  )
}
