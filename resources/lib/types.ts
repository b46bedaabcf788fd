import type { AppPages, AppSharedProps } from '../../server/app.ts'
import type { Flash } from '../../server/kit/http/index.ts'

/** What a page's controller sends, with the props that every page has. */
export type PageProps<Component extends keyof AppPages> = AppPages[Component] & AppSharedProps

declare module '@inertiajs/core' {
  interface InertiaConfig {
    sharedPageProps: AppSharedProps
    flashDataType: Flash
  }
}
