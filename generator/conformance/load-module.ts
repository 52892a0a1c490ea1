import { childrenOf, featureFunctionsOf, typesOf } from "../../templates/plan/queries.ts";
import type { ContainerPlan, TypePlan, UserExport } from "../../templates/plan/index.ts";
import { type Exports, importFrom } from "../load/import.ts";
import type { UserCode } from "./reference/user-code.ts";

function exportsNamedBy(type: TypePlan): UserExport[] {
  const { identity, hash } = type;
  return [
    ...(identity && "fn" in identity ? [identity.fn] : []),
    ...(hash && "fn" in hash ? [hash.fn] : []),
    ...(type.kind === "import" ? [type.clone ?? [], type.samples ?? []].flat() : []),
    ...childrenOf(type).flatMap(exportsNamedBy),
  ];
}

/** Loads what a container's types import. Throws if an export is not there. */
export async function loadUserCode(schema: string, plan: ContainerPlan): Promise<UserCode> {
  const modules = new Map<string, Exports>();
  for (const { from, name } of [
    ...typesOf(plan).flatMap(exportsNamedBy),
    ...featureFunctionsOf(plan),
  ]) {
    const module = modules.get(from) ?? (await importFrom(schema, from));
    if (module[name] === undefined) throw new Error(`${from} does not export ${name}`);
    modules.set(from, module);
  }
  return ({ from, name }) => modules.get(from)?.[name];
}
