import { z } from 'zod'

export const InboxQuery = z.object({ cursor: z.string().max(500).optional() })

export const ProjectSetting = z.object({
  level: z.enum(['everything', 'mentions', 'nothing'], 'Choose everything, mentions or nothing.'),
})
export type Level = z.infer<typeof ProjectSetting>['level']

export const MailSetting = z.object({ wantsMail: z.boolean() })
