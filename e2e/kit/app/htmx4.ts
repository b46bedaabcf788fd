import htmx from 'htmx.org'
import { installExtension } from '../../../resources/kit/htmx-extension.ts'

installExtension(htmx)
