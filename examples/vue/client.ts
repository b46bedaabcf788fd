import { createInertiaApp } from '@inertiajs/vue3'
import { resolvePageComponent } from 'longhouse/browser'
import type { DefineComponent } from 'vue'

const pages = import.meta.glob<DefineComponent>('./pages/*.vue', { import: 'default' })

void createInertiaApp({
  resolve: (name) => resolvePageComponent<DefineComponent>(`./pages/${name}.vue`, pages),
})
