import { z } from 'zod'
import { anyone, controller, notFound, provider } from '../../kit/http/index.ts'
import { page } from '../../kit/inertia/index.ts'
import { tools, unitOfWork } from '../../platform/providers.ts'
import { UserId } from '../accounts/index.ts'
import { InboxService } from './service.ts'

const addressee = provider(
  { provide: { unit: unitOfWork }, params: { token: z.uuid() } },
  async ({ unit, params }) => {
    const user = await unit.db.user.findUnique({
      where: { unsubscribeToken: params.token },
      select: { id: true, wantsMail: true },
    })
    if (!user) throw notFound('That link is not complete. Copy all of it from the e-mail.')
    return { id: UserId.fromUuid(user.id), wantsMail: user.wantsMail }
  },
)

/** The token is all the proof: a mail program has no session and no CSRF token (RFC 8058). */
export const unsubscribeController = controller(
  {
    name: 'unsubscribe',
    path: '/unsubscribe/:token',
    access: anyone,
    options: { csrf: false },
    provide: { tools, addressee },
  },
  (route) => ({
    // Changes nothing, because virus scanners open every link in a mail.
    show: route.get('/', ({ addressee, params }) =>
      page('Unsubscribe', { token: params.token, wantsMail: addressee.wantsMail }),
    ),

    // Answered in place, since the standard forbids a redirect.
    create: route.post('/', async ({ tools, addressee, params }) => {
      await new InboxService(tools, addressee).setMail(false)
      return page('Unsubscribe', { token: params.token, wantsMail: false })
    }),
  }),
)
