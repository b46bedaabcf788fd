import nunjucks from 'nunjucks'
import type { Environment, Template } from 'nunjucks'

interface Node {
  typename: string
  name?: { value: string }
  children: Node[]
  findAll(type: unknown): Node[]
}

/** Exported by Nunjucks, but missing from its published types. */
interface Internals {
  parser: { parse(source: string, extensions: unknown[], options: object): Node }
  nodes: { Block: unknown; Root: new (line: number, column: number, children: Node[]) => Node }
  compiler: {
    Compiler: new (name: string) => { compile(root: Node): void; getCode(): string }
  }
  Template: new (source: { type: 'code'; obj: unknown }, env: Environment, path: string) => Template
}

const DEFINITIONS = ['Import', 'FromImport', 'Macro', 'Set']

/**
 * Nunjucks cannot render one block. This compiles a template that holds only that block and the
 * file's top-level imports, macros and variables, so the layout is never run.
 */
export function compileBlock(env: Environment, name: string, block: string): Template {
  const { parser, nodes, compiler, Template } = nunjucks as unknown as Internals
  const { tmplStr } = env.getTemplate(name) as Template & { tmplStr: string }
  const { opts, extensionsList } = env as Environment & { opts: object; extensionsList: unknown[] }

  const root = parser.parse(tmplStr, extensionsList, opts)
  const wanted = root.findAll(nodes.Block).find((node) => node.name?.value === block)
  if (!wanted) throw new Error(`The template "${name}" has no block "${block}".`)

  const definitions = root.children.filter((node) => DEFINITIONS.includes(node.typename))
  const generator = new compiler.Compiler(name)
  generator.compile(new nodes.Root(0, 0, [...definitions, wanted]))
  // oxlint-disable-next-line no-implied-eval -- how Nunjucks itself loads a compiled template
  const load = new Function(generator.getCode()) as () => unknown
  return new Template({ type: 'code', obj: load() }, env, name)
}
