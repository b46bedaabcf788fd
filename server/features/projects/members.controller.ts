import { controller, redirect } from '../../kit/http/index.ts'
import { currentUser, UserId } from '../accounts/index.ts'
import { canManage, joinedProject } from './access.ts'
import { memberService } from './members.service.ts'
import { projectPath } from './project.ts'
import { NewMember, RoleChange } from './schemas.ts'

export const membersController = controller(
  {
    name: 'members',
    path: '/projects/:projectId/members',
    access: canManage,
    provide: { user: currentUser, project: joinedProject, members: memberService },
  },
  (route) => ({
    create: route.post(
      '/',
      { body: NewMember, bag: 'member' },
      async ({ project, members, body }) => {
        const { name } = await members.add(body)
        return redirect(projectPath(project, 'settings')).flash('success', `${name} was added`)
      },
    ),

    update: route.patch(
      '/:userId',
      { params: { userId: UserId }, body: RoleChange, bag: 'roles' },
      async ({ project, members, params, body }) => {
        await members.changeRole(params.userId, body.role)
        return redirect(projectPath(project, 'settings')).flash('success', 'Role changed')
      },
    ),

    destroy: route.delete(
      '/:userId',
      { params: { userId: UserId }, bag: 'roles' },
      async ({ user, project, members, params }) => {
        await members.remove(params.userId)
        const next = params.userId === user.id ? '/' : projectPath(project, 'settings')
        return redirect(next).flash('success', 'Member removed')
      },
    ),

    leave: route.delete(
      '/me',
      { access: joinedProject, bag: 'roles' },
      async ({ user, project, members }) => {
        await members.remove(user.id)
        return redirect('/').flash('success', `You left ${project.name}`)
      },
    ),
  }),
)
