import tailwind from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  base: '/build/',
  publicDir: false,
  plugins: [react(), tailwind()],
  build: {
    outDir: 'public/build',
    manifest: true,
    // Icons belong inside the stylesheet. The content security policy allows no inlined font.
    assetsInlineLimit: (path) => path.endsWith('.svg'),
    rolldownOptions: {
      input: ['resources/inertia.tsx', 'resources/htmx.ts', 'resources/styles/app.css'],
    },
  },
})
