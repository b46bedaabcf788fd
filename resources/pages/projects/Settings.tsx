import type { ReactNode } from 'react'
import { Card } from '../../components/Card.tsx'
import { PageHeader } from '../../components/PageHeader.tsx'
import { AddMemberForm } from '../../components/projects/AddMemberForm.tsx'
import { DeleteProject } from '../../components/projects/DeleteProject.tsx'
import { MemberRow } from '../../components/projects/MemberRow.tsx'
import { ProjectForm } from '../../components/projects/ProjectForm.tsx'
import type { PageProps } from '../../generated/page-props.ts'

export default function Settings({
  user,
  project,
  members,
  suggestions,
}: PageProps<'projects/Settings'>): ReactNode {
  return (
    <>
      <PageHeader title="Settings" lead={!project.canManage && 'Only an owner can change these.'} />
      <div className="stack">
        {project.canManage && (
          <Card title="Details">
            <ProjectForm project={project} />
          </Card>
        )}
        <Card title="Members">
          <ul className="rows">
            {members.map((member) => (
              <MemberRow
                key={member.id}
                project={project}
                member={member}
                isMe={member.id === user?.id}
              />
            ))}
          </ul>
          {project.canManage && <AddMemberForm project={project} suggestions={suggestions} />}
        </Card>
        {project.canManage && <DeleteProject project={project} />}
      </div>
    </>
  )
}
