export { overviewController } from './overview.controller.ts'
