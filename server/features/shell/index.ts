export { keepThePage } from './errors.ts'
export type { Navigation, NavigationLink } from './navigation.ts'
export { sharedProps, sharedViewData } from './shared.ts'
export type { SharedProps } from './shared.ts'
