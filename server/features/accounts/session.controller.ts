import { anyone, controller, InvalidInput, localUrl, redirect } from '../../kit/http/index.ts'
import { page } from '../../kit/inertia/index.ts'
import { restartSession } from '../../kit/sessions/index.ts'
import { tools } from '../../platform/providers.ts'
import { currentUser, signIn, visitor } from './access.ts'
import { Credentials, Destination } from './schemas.ts'
import { accountService } from './service.ts'
import { signInThrottle } from './throttle.ts'

export const sessionController = controller(
  { name: 'session', access: anyone, provide: { accounts: accountService } },
  (route) => ({
    new: route.get(
      '/login',
      { query: Destination, provide: { user: visitor } },
      async ({ req, url, user, accounts, query }) => {
        const next = localUrl(req, query.next)
        if (user) return redirect(next ?? '/')
        // However the session ended, what it showed must not be there for Back.
        return page('accounts/SignIn', {
          action: url('session.create', { next }),
          isSetUp: await accounts.hasAdministrator(),
        }).clearHistory()
      },
    ),

    create: route.post(
      '/login',
      { query: Destination, body: Credentials, provide: { throttle: signInThrottle } },
      async ({ req, accounts, throttle, query, body }) => {
        const identity = await throttle.attempt(body.email, () => accounts.authenticate(body))
        if (!identity)
          throw new InvalidInput({ email: 'That e-mail address or password is wrong.' })

        await signIn(req, identity)
        return redirect(localUrl(req, query.next) ?? '/')
      },
    ),

    destroy: route.post(
      '/logout',
      { access: currentUser, provide: { user: currentUser, tools } },
      async ({ req, user, tools }) => {
        await restartSession(req)
        tools.news.tell(user.id, 'access')
        return redirect('/login').flash('success', 'You are signed out')
      },
    ),
  }),
)
