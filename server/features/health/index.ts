export { healthController, PROBE_PATHS } from './health.controller.ts'
