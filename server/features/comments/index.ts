export { CommentResource, commentsApi } from './api.ts'
export { CommentText, MAX_COMMENT_LENGTH } from './schemas.ts'
export { CommentId, CommentService, MAX_COMMENTS } from './service.ts'
export type { Comment, Thread } from './service.ts'
