export { bodyColumns } from './post.ts'
export { postsController } from './posts.controller.ts'
export { PostService, postService } from './service.ts'
