export { devicesController } from './devices.controller.ts'
export { profileController } from './profile.controller.ts'
export { securityController } from './security.controller.ts'
