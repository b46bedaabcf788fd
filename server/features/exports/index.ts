export { exportsController } from './exports.controller.ts'
