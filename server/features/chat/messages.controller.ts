import { controller, json } from '../../kit/http/index.ts'
import { fileStorage } from '../../platform/providers.ts'
import { canEdit, joinedProject } from '../projects/index.ts'
import { historyService } from './history.service.ts'
import { MessageId } from './message.ts'
import { MAX_ATTACHMENTS, MessageChanges, NewMessage, Reaction } from './schemas.ts'
import { chatService } from './service.ts'

const params = { messageId: MessageId }
const reaction = { params: { ...params, emoji: Reaction } }

/** These answer with no markup: the change reaches every open room by its socket. */
export const messagesController = controller(
  {
    name: 'messages',
    path: '/projects/:projectId/chat',
    access: canEdit,
    provide: { chat: chatService },
  },
  (route) => ({
    create: route.post(
      '/',
      { body: NewMessage, limits: { files: MAX_ATTACHMENTS } },
      async ({ chat, body }) => json({ id: await chat.send(body) }).status(201),
    ),

    update: route.patch('/:messageId', { params, body: MessageChanges }, ({ chat, params, body }) =>
      chat.edit(params.messageId, body.body),
    ),

    destroy: route.delete('/:messageId', { params }, ({ chat, params }) =>
      chat.delete(params.messageId),
    ),

    react: route.put('/:messageId/reactions/:emoji', reaction, ({ chat, params }) =>
      chat.react(params.messageId, params.emoji),
    ),

    unreact: route.delete('/:messageId/reactions/:emoji', reaction, ({ chat, params }) =>
      chat.unreact(params.messageId, params.emoji),
    ),

    attachment: route.get(
      '/:messageId/attachments/:key',
      { access: joinedProject, params, provide: { history: historyService, storage: fileStorage } },
      async ({ history, storage, params }) =>
        storage.download(await history.requireFile(params.messageId, params.key), { inline: true }),
    ),
  }),
)
