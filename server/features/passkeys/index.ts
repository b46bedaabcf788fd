export { passkeysController } from './passkeys.controller.ts'
export { passkeyService } from './service.ts'
