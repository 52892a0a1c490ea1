import type { ModulePlan } from "../../templates/plan.ts";
import { MonoconError } from "../errors.ts";
import { decode } from "../load/decode.ts";
import { schemaFile } from "../load/grammar.ts";
import { parse } from "../load/parse.ts";
import { readKeys, readNamed } from "../load/read.ts";
import type { Source } from "../load/source.ts";
import { shown } from "../load/tree.ts";
import { readContainer } from "./containers.ts";
import { Types } from "./types.ts";

/** The plan for one schema file. Throws a MonoconError with everything that is wrong with it. */
export function planSchema(file: string, bytes: Uint8Array): ModulePlan {
  const source = decode(file, bytes);
  const plan = source.failed ? undefined : resolve(source);
  if (!plan || source.failed) throw new MonoconError(source.problems());
  return plan;
}

function resolve(source: Source): ModulePlan | undefined {
  const tree = parse(source);
  const keys = tree && readKeys(source, tree, schemaFile, "a schema");
  if (!keys) return undefined;
  const declaredTypes = keys.types ? readNamed(source, keys.types.value, '"types"') : [];
  const declaredContainers = keys.containers
    ? readNamed(source, keys.containers.value, '"containers"')
    : [];
  if (declaredTypes.length + declaredContainers.length === 0 && !source.failed) {
    return source.report(tree, 'the schema is empty. Declare something under "containers:".');
  }
  const typeNames = new Set(declaredTypes.map(({ key }) => key.text));
  for (const { key } of declaredContainers) {
    if (typeNames.has(key.text))
      source.report(
        key,
        `${shown(key.text)} names both a type and a container, and a module exports a name once. Rename one.`,
      );
  }
  const types = new Types(source, declaredTypes);
  return {
    types: types.named(),
    containers: declaredContainers.flatMap((pair) => readContainer(types, pair) ?? []),
  };
}
