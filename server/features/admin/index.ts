export { peopleController } from './people.controller.ts'
export { recordsController } from './records.controller.ts'
