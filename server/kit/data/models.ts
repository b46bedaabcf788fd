export interface FieldInfo {
  name: string
  column: string
  /** A scalar's type, or the name of a relation's model. */
  type: string
  isRelation: boolean
}

export interface ModelInfo {
  name: string
  /** Quoted, and ready for SQL. */
  table: string
  fields: ReadonlyMap<string, FieldInfo>
}

interface RuntimeDataModel {
  models: Record<
    string,
    {
      dbName: string | null
      schema?: string | null
      fields: { name: string; kind: string; type: string; dbName?: string | null }[]
    }
  >
}

const described = new WeakMap<RuntimeDataModel, Map<string, ModelInfo>>()

/**
 * The models of a Prisma client, by either spelling: `TodoList` or `todoList`. Prisma 7 has no
 * public way to ask, so this is the one place that reads its runtime data model.
 */
export function modelOf(client: object, name: string): ModelInfo {
  const source = (client as { _runtimeDataModel: RuntimeDataModel })._runtimeDataModel
  let models = described.get(source)
  if (!models) described.set(source, (models = describe(source)))

  const model = models.get(name)
  if (!model) throw new Error(`The Prisma client has no model "${name}".`)
  return model
}

function describe({ models }: RuntimeDataModel): Map<string, ModelInfo> {
  const byName = new Map<string, ModelInfo>()
  for (const [name, { dbName, schema, fields }] of Object.entries(models)) {
    const infos = fields.map((field) => ({
      name: field.name,
      column: field.dbName ?? field.name,
      type: field.type,
      isRelation: field.kind === 'object',
    }))
    const table = [schema, dbName ?? name].flatMap((part) => (part ? [quote(part)] : [])).join('.')
    const model = { name, table, fields: new Map(infos.map((field) => [field.name, field])) }
    byName.set(name, model).set(delegateName(name), model)
  }
  return byName
}

export function delegateName(model: string): string {
  return model.charAt(0).toLowerCase() + model.slice(1)
}

export function fieldOf(model: ModelInfo, name: string): FieldInfo {
  const field = model.fields.get(name)
  if (!field) throw new Error(`The model "${model.name}" has no field "${name}".`)
  return field
}

export function quote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`
}
