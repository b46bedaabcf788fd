import tailwind from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { precompress } from './scripts/precompress.js'
import { codegenPlugin } from './server/kit/codegen/index.ts'

export default defineConfig({
  // Each asset finds the others from its own address, so one build serves under any path.
  base: './',
  publicDir: false,
  // A build uses the generated files as they are committed.
  plugins: [react(), tailwind(), precompress(), { ...codegenPlugin(), apply: 'serve' }],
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
