import express from 'express'
import type { RequestHandler } from 'express'
import type { Config } from './config.ts'
import {
  confirmationController,
  mailAddressLink,
  mailResetLink,
  mailWarning,
  pruneAccess,
  recoveryController,
  sessionController,
  setupController,
} from './features/accounts/index.ts'
import { peopleController, recordsController } from './features/admin/index.ts'
import { agendaController, remindOfTodos } from './features/agenda/index.ts'
import {
  apiRouter,
  documentApi,
  grantsApi,
  referenceController,
  tokensController,
} from './features/api/index.ts'
import { messagesApi, messagesController, roomController } from './features/chat/index.ts'
import { exportsController } from './features/exports/index.ts'
import {
  contentsController,
  downloadsApi,
  filesApi,
  filesController,
  foldersApi,
  foldersController,
  makeThumbnail,
  sharedController,
  sharesController,
} from './features/files/index.ts'
import { importsController, pruneImports, runImport } from './features/imports/index.ts'
import {
  gatherMail,
  inboxController,
  mailNotices,
  unsubscribeController,
} from './features/inbox/index.ts'
import {
  invitationsController,
  joinController,
  mailInvitation,
} from './features/invitations/index.ts'
import { liveController } from './features/live/index.ts'
import { overviewController } from './features/overview/index.ts'
import { passkeysController } from './features/passkeys/index.ts'
import {
  postCommentsApi,
  commentsController,
  feedController,
  makeCover,
  postsApi,
  postsController,
} from './features/posts/index.ts'
import {
  membersApi,
  membersController,
  projectsApi,
  projectsController,
  purgeDeletedProjects,
} from './features/projects/index.ts'
import { searchApi, searchController } from './features/search/index.ts'
import {
  devicesController,
  profileController,
  securityController,
} from './features/settings/index.ts'
import { keepThePage, sharedProps, sharedViewData } from './features/shell/index.ts'
import type { SharedProps } from './features/shell/index.ts'
import { ssoController } from './features/sso/index.ts'
import {
  completionsController,
  detailsController,
  todoCommentsApi,
  listsApi,
  listsController,
  todosApi,
  todosController,
} from './features/todos/index.ts'
import { purgeOldTrash, trashController } from './features/trash/index.ts'
import { Signer } from './kit/files/index.ts'
import { htmx } from './kit/htmx/index.ts'
import { createApp, supply } from './kit/http/index.ts'
import type { App, Override, Routable, RoutePaths } from './kit/http/index.ts'
import { inertia } from './kit/inertia/index.ts'
import type { Pages, Received } from './kit/inertia/index.ts'
import {
  compress,
  conditional,
  csrf,
  networkOf,
  rateLimit,
  requestLog,
  securityHeaders,
} from './kit/middleware/index.ts'
import { sessions } from './kit/sessions/index.ts'
import { storeRegistry } from './kit/stores/index.ts'
import { rootTemplate, views, viteAssets } from './kit/views/index.ts'
import { PRIVATE_FIELDS } from './platform/database/columns.ts'
import { describeDue, describeInstant } from './platform/days.ts'
import { sweepFiles } from './platform/jobs.ts'
import type { Job } from './platform/jobs.ts'
import { packagePath } from './platform/package-root.ts'
import type { Platform } from './platform/platform.ts'
import {
  appSecret,
  configuredOrigin,
  database,
  fileSigner,
  fileStorage,
  jobQueue,
  maxFileBytes,
  newsChannels,
  ssoSettings,
  trustedOrigins,
} from './platform/providers.ts'

const controllers = [
  setupController,
  sessionController,
  recoveryController,
  confirmationController,
  passkeysController,
  ssoController,
  joinController,
  profileController,
  securityController,
  devicesController,
  tokensController,
  referenceController,
  peopleController,
  invitationsController,
  recordsController,
  overviewController,
  projectsController,
  membersController,
  feedController,
  postsController,
  commentsController,
  todosController,
  completionsController,
  detailsController,
  listsController,
  agendaController,
  importsController,
  exportsController,
  searchController,
  filesController,
  contentsController,
  foldersController,
  sharesController,
  sharedController,
  trashController,
  roomController,
  messagesController,
  inboxController,
  unsubscribeController,
  liveController,
] as const

const api = [
  grantsApi,
  documentApi,
  projectsApi,
  membersApi,
  postsApi,
  postCommentsApi,
  todoCommentsApi,
  todosApi,
  listsApi,
  filesApi,
  downloadsApi,
  foldersApi,
  messagesApi,
  searchApi,
  exportsController,
]

export const jobs: readonly Job[] = [
  makeThumbnail,
  makeCover,
  purgeOldTrash,
  sweepFiles,
  gatherMail,
  mailNotices,
  mailInvitation,
  mailResetLink,
  mailAddressLink,
  mailWarning,
  pruneAccess,
  purgeDeletedProjects,
  remindOfTodos,
  runImport,
  pruneImports,
]

// The browser code takes its types from these, so it cannot disagree with the controllers.
export type AppPages = Pages<(typeof controllers)[number]>
export type AppRoutes = RoutePaths<(typeof controllers)[number]>
export type AppSharedProps = Received<SharedProps>

/** Long enough for the largest file on a slow line. Node's own limit is five minutes. */
const REQUEST_TIMEOUT = 2 * 60 * 60 * 1000

/** What a test adds to the app. */
interface Additions {
  overrides?: readonly Override[]
  controllers?: readonly Routable[]
}

export function buildApp(config: Config, platform: Platform, additions: Additions = {}): App {
  const { logger } = platform
  const signer = new Signer(platform.storage, { secret: platform.secret })
  // With a storage service, the browser sends files there itself.
  const policy = { 'connect-src': ["'self'", ...(signer.origin ? [signer.origin] : [])] }
  const origins = config.appUrl ? [config.appUrl] : []

  const app = createApp(
    {
      logger,
      stores: storeRegistry({ create: (name) => platform.store.namespace(name) }),
      overrides: [
        supply(database, platform.db),
        supply(fileStorage, platform.storage),
        supply(fileSigner, signer),
        supply(jobQueue, platform.queue),
        supply(newsChannels, platform.channels),
        supply(trustedOrigins, origins),
        supply(appSecret, platform.secret),
        supply(configuredOrigin, config.appUrl),
        supply(ssoSettings, config.sso),
        supply(maxFileBytes, config.maxFileBytes),
        ...(additions.overrides ?? []),
      ],
      beforeRouting: [
        securityHeaders({ policy }),
        compress(),
        ...staticFiles(),
        requestLog({ logger, redact: ['state'] }),
      ],
      middleware: [...pages(), ...protections(origins, platform)],
      limits: { fileBytes: config.maxFileBytes, uploadDirectory: platform.uploadDirectory },
      privateFields: PRIVATE_FIELDS,
      onError: keepThePage,
      onStart: [() => platform.queue.start(jobs)],
    },
    [...controllers, apiRouter(config.corsOrigins, api), ...(additions.controllers ?? [])],
  )
  app.express.set('trust proxy', config.trustProxy)
  app.server.requestTimeout = REQUEST_TIMEOUT
  return app
}

function staticFiles(): RequestHandler[] {
  const hashed = express.static(packagePath('public/build/assets'), {
    immutable: true,
    maxAge: '1y',
  })
  const icons = express.static(packagePath('public'), {
    maxAge: '1d',
    index: false,
    redirect: false,
  })
  return [express.Router().use('/build/assets', hashed).get(['/favicon.svg', '/robots.txt'], icons)]
}

function pages(): RequestHandler[] {
  const assets = viteAssets({ manifest: packagePath('public/build/.vite/manifest.json') })
  return [
    views({
      directory: packagePath('views'),
      assets,
      shared: sharedViewData,
      configure: (nunjucks) =>
        nunjucks
          .addGlobal('describeDue', describeDue)
          .addGlobal('describeInstant', describeInstant),
    }),
    htmx(),
    inertia({
      root: rootTemplate('layouts/inertia'),
      version: assets.version,
      shared: sharedProps,
      encryptHistory: true,
      redirects: { 401: '/login' },
      errorPages: { default: 'Error' },
    }),
  ]
}

function protections(origins: string[], { secret }: Platform): RequestHandler[] {
  const writes = rateLimit({
    name: 'writes',
    limit: 1200,
    seconds: 60,
    identify: (req) => req.session.identity?.userId ?? networkOf(req),
  })
  return [
    sessions({ secret, cookie: { name: 'longhouse_session' } }),
    conditional(writes, {
      exceptOption: 'session',
      exceptWhen: (req) => req.method === 'GET' || req.method === 'HEAD',
    }),
    csrf({ trustedOrigins: origins }),
  ]
}
