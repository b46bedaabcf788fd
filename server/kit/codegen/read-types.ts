import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type * as TypeScript from 'typescript/async'
import type { Checker, Type, TypeReference } from 'typescript/async'
import { optionalPeer } from '../http/optional.ts'
import type { JsonSchema } from '../http/schema.ts'
import { sorted } from './print.ts'

type Compiler = typeof TypeScript

export interface ReadTypes<Name extends string> {
  found: Partial<Record<Name, JsonSchema>>
  sources: string[]
}

/** Only a type that makes a new one at each level gets this deep. */
const MAX_DEPTH = 40

/** Asks the compiler what a file's exported types are, and describes them as JSON Schema. */
export async function readTypes<Name extends string>(
  file: string,
  names: readonly Name[],
): Promise<ReadTypes<Name>> {
  const found: ReadTypes<Name>['found'] = {}
  const text = await readFile(file, 'utf8')
  if (!names.some((name) => text.includes(name))) return { found, sources: [] }

  const compiler = await optionalPeer('typescript@7', import('typescript/async'))
  const api = new compiler.API({ cwd: dirname(file) })
  try {
    const { options } = await api.parseConfigFile(nearestTsconfig(dirname(file)))
    const program = await api.createProgram([file], options as never)
    const { checker } = program.getProject()
    const module = await checker.getSymbolOfSourceFile(file)
    for (const name of names) {
      const symbol = module && (await checker.getMemberInModuleExports(module, name))
      const type = symbol && (await checker.getDeclaredTypeOfSymbol(symbol))
      if (type?.isErrorType()) throw new Error(`The type ${name} in ${file} does not compile.`)
      if (type) found[name] = await new Describer(compiler, checker).describe(type, [])
    }
    const files = await program.getSourceFileNames()
    return { found, sources: files.filter((path) => !path.includes('/node_modules/')) }
  } finally {
    await api.close()
  }
}

function nearestTsconfig(folder: string): string {
  const path = join(folder, 'tsconfig.json')
  if (existsSync(path)) return path
  if (dirname(folder) === folder) throw new Error('Page types need a tsconfig.json.')
  return nearestTsconfig(dirname(folder))
}

class Describer {
  readonly #compiler: Compiler
  readonly #checker: Checker
  readonly #described = new Map<number, JsonSchema>()
  #depth = 0

  constructor(compiler: Compiler, checker: Checker) {
    this.#compiler = compiler
    this.#checker = checker
  }

  /**
   * A type that occurs twice gives the same object twice, so a tree's node gives a cycle.
   *
   * @param trail the lists and unions since the last object
   */
  async describe(type: Type, trail: readonly number[]): Promise<JsonSchema> {
    if (trail.includes(type.id) || this.#depth > MAX_DEPTH) return {}
    const known = this.#described.get(type.id)
    if (known) return known

    const schema: JsonSchema = {}
    this.#described.set(type.id, schema)
    this.#depth++
    Object.assign(schema, await this.#shapeOf(type, [...trail, type.id]))
    this.#depth--
    return schema
  }

  async #shapeOf(type: Type, trail: readonly number[]): Promise<JsonSchema> {
    const { TypeFlags } = this.#compiler
    if (type.isLiteralType() && !type.isBigIntLiteralType()) return { const: type.value }
    if (type.isTemplateLiteralType()) {
      const template = type.texts.map((text) =>
        JSON.stringify(text).slice(1, -1).replaceAll(/[`$]/g, '\\$&'),
      )
      return { type: 'string', tsType: `\`${template.join('${string}')}\`` }
    }
    if (type.flags & TypeFlags.StringLike) return { type: 'string' }
    if (type.flags & TypeFlags.NumberLike) return { type: 'number' }
    if (type.flags & TypeFlags.Boolean) return { type: 'boolean' }
    if (type.flags & TypeFlags.BigIntLike) return { type: 'integer', tsType: 'bigint' }
    if (type.flags & TypeFlags.Never) return { anyOf: [] }
    // JSON leaves an undefined member out, and elsewhere writes null.
    if (type.flags & (TypeFlags.Null | TypeFlags.Undefined)) return { type: 'null' }
    if (type.isUnionType()) return this.#union(await type.getTypes(), trail)

    if (type.isIntersectionType()) {
      const branded = (await type.getTypes()).find((part) => !part.isObjectType())
      if (branded) return this.#shapeOf(branded, trail)
    } else if (!type.isObjectType()) {
      return {}
    }
    if (!type.isTupleType() && !(await this.#checker.isArrayType(type))) return this.#object(type)

    const items = await this.#each(
      await this.#checker.getTypeArguments(type as TypeReference),
      trail,
    )
    return { type: 'array', ...(type.isTupleType() ? { prefixItems: items } : { items: items[0] }) }
  }

  async #union(types: readonly Type[], trail: readonly number[]): Promise<JsonSchema> {
    const booleans = types.filter((type) => type.isBooleanLiteralType())
    const others = types.filter((type) => booleans.length < 2 || !type.isBooleanLiteralType())
    const choices = [
      ...(booleans.length < 2 ? [] : [{ type: 'boolean' }]),
      ...(await this.#each(others, trail)),
    ]
    return choices.length === 1 && choices[0] ? choices[0] : { anyOf: choices }
  }

  async #object(type: Type): Promise<JsonSchema> {
    const { SymbolFlags, TypeFlags } = this.#compiler
    const properties: Record<string, JsonSchema> = {}
    const required: string[] = []
    for (const [name, symbol] of sorted(
      (await type.getProperties()).map((each) => [each.name, each]),
    )) {
      const declared = await this.#checker.getTypeOfSymbol(symbol)
      const all = declared.isUnionType() ? await declared.getTypes() : [declared]
      const defined = all.filter(({ flags }) => !(flags & TypeFlags.Undefined))
      const isAlwaysDefined = defined.length === all.length
      properties[name] = await (isAlwaysDefined
        ? this.describe(declared, [])
        : this.#union(defined, []))
      if (isAlwaysDefined && !(symbol.flags & SymbolFlags.Optional)) required.push(name)
    }

    const [index] = await type.getIndexInfos()
    const additionalProperties = index ? await this.describe(index.valueType, []) : false
    return { type: 'object', properties, required, additionalProperties }
  }

  async #each(types: readonly Type[], trail: readonly number[]): Promise<JsonSchema[]> {
    const schemas: JsonSchema[] = []
    for (const type of types) schemas.push(await this.describe(type, trail))
    return schemas
  }
}
