import { z } from 'zod'
import { dto } from '../../kit/dto/index.ts'
import type { Output } from '../../kit/http/index.ts'
import { line, paragraphs } from '../../platform/text.ts'
import { Email } from '../accounts/index.ts'
import { ROLES } from './project.ts'

const Role = z.enum(ROLES, 'Choose owner, editor or viewer.')

const Details = dto({
  name: line('Give the project a name.', 100),
  description: paragraphs(500).optional(),
})

export const NewProject = Details.write()
export type NewProject = Output<typeof NewProject>

export const ProjectChanges = Details.patch()
export type ProjectChanges = Output<typeof ProjectChanges>

export const NewMember = z.object({ email: Email, role: Role.default('editor') })
export type NewMember = z.infer<typeof NewMember>

export const RoleChange = z.object({ role: Role })
