import { z } from 'zod'
import { line, paragraphs } from '../../platform/text.ts'
import { Email } from '../accounts/index.ts'
import { ROLES } from './project.ts'

const Role = z.enum(ROLES, 'Choose owner, editor or viewer.')

export const NewProject = z.object({
  name: line('Give the project a name.', 100),
  description: paragraphs(500).optional(),
})
export type NewProject = z.infer<typeof NewProject>

export const ProjectChanges = NewProject.partial()
export type ProjectChanges = z.infer<typeof ProjectChanges>

export const NewMember = z.object({ email: Email, role: Role.default('editor') })
export type NewMember = z.infer<typeof NewMember>

export const RoleChange = z.object({ role: Role })
