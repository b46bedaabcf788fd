import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

export default defineConfig({
  base: '/build/',
  plugins: [vue()],
  build: { outDir: 'build', manifest: true, rolldownOptions: { input: 'client.ts' } },
})
