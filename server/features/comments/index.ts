export { CommentResource, commentsApi } from './api.ts'
export { CommentText } from './schemas.ts'
export { CommentId, CommentService } from './service.ts'
export type { Comment, Thread } from './service.ts'
