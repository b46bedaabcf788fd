export { multipart, TestClient, testServer } from './client.ts'
export type { TestBody, TestHeaders, TestServer } from './client.ts'
export type { TestResponse } from './response.ts'
