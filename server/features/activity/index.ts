export { ActivityService, activityService } from './service.ts'
