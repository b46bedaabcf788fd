import { codegenPlugin } from 'longhouse/codegen'
import { defineConfig } from 'vite'

export default defineConfig({ plugins: [codegenPlugin()], build: { outDir: 'build' } })
