import type { AppRoutes } from '../../server/app.ts'
import type { ParamNames } from '../../server/kit/http/index.ts'

type Params<Name extends keyof AppRoutes> = Record<ParamNames<AppRoutes[Name]>, string>

const paths = JSON.parse(document.getElementById('routes')?.textContent ?? '{}') as Record<
  keyof AppRoutes,
  string
>

/** The URL of a named route. A wrong name or a missing parameter fails to compile. */
export function route<Name extends keyof AppRoutes>(
  name: Name,
  ...[params]: keyof Params<Name> extends never ? [] : [Params<Name>]
): string {
  const values: Record<string, string> = params ?? {}
  return paths[name].replaceAll(/:(\w+)/g, (_match, key: string) =>
    encodeURIComponent(values[key] ?? ''),
  )
}
