import type { ReactNode } from 'react'
import { PageHeader } from '../../components/PageHeader.tsx'
import { ProjectForm } from '../../components/projects/ProjectForm.tsx'

export default function NewProject(): ReactNode {
  return (
    <div className="mx-auto max-w-xl">
      <PageHeader title="New project" lead="Only the people that you add will be able to see it." />
      <div className="card">
        <ProjectForm />
      </div>
    </div>
  )
}
