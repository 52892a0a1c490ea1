import { childrenOf, constantOf, findTypeIn, typesOf } from "../../templates/plan/queries.ts";
import type { ContainerPlan, ModulePlan, NamedType, TypePlan } from "../../templates/plan/index.ts";
import { storageOf } from "../../templates/storage/index.ts";
import { MonoconError, type Problem } from "../common/errors.ts";
import type { Link } from "../project/links.ts";
import { target } from "../load/grammar.ts";
import { readBoolean, readKeyword } from "../load/read.ts";
import type { SourceText } from "../load/source.ts";
import { type Pair, shown } from "../load/tree.ts";
import type { DataAccess } from "./constant/data-access.ts";
import { readContainer } from "./containers.ts";
import type { Opener, SchemaFile } from "../load/open.ts";
import { type LoadedFile, SchemaFiles } from "./schema-files.ts";
import type { UserTypes } from "../derive/user-types.ts";

export interface Planned {
  readonly plan: ModulePlan;
  readonly warnings: readonly Problem[];
  readonly links: readonly Link[];
}

export interface PlanSettings {
  /** Where a `read` function runs. */
  readonly cwd?: string;
  readonly keepsEntries?: boolean;
  /** Needed if the schema `namesUserTypes`. Without it, `as` finds no lost field. */
  readonly userTypes?: UserTypes;
}

/** A schema that has been parsed, with all that it includes. */
export interface LoadedSchema {
  readonly namesUserTypes: boolean;
  /** Filled by `plan`, also when that throws. */
  readonly used: SchemaFiles["used"];
  /** Throws a MonoconError with everything that is wrong with the schema and with what it includes. */
  plan(settings?: PlanSettings): Planned;
}

export function loadSchema(file: SchemaFile, open: Opener): LoadedSchema {
  const files = new SchemaFiles(open);
  const root = files.load(file);
  return {
    namesUserTypes: files.namesUserTypes,
    used: files.used,
    plan: (settings = {}) => planOf(file, files, root, settings),
  };
}

function planOf(
  file: SchemaFile,
  files: SchemaFiles,
  root: LoadedFile | undefined,
  { cwd, keepsEntries = false, userTypes }: PlanSettings,
): Planned {
  files.userTypes = userTypes;
  const plan =
    root &&
    resolve(root, files, { ...files.dataAccess(root.types.source, file), cwd, keepsEntries });
  const problems = files.sources.flatMap((source) => source.problems());
  if (!plan || problems.length > 0) throw new MonoconError(problems);
  const warnings = files.sources.flatMap((source) => source.warnings());
  return { plan, warnings, links: files.links };
}

function resolve(
  { tree, keys, types, containers: declared }: LoadedFile,
  files: SchemaFiles,
  data: DataAccess,
): ModulePlan | undefined {
  const { source } = types;
  const own = types.named();
  const included = files.included.flatMap((other) => other.named());
  const readonly =
    keys.readonly === undefined || readBoolean(source, keys.readonly.value, '"readonly"') === true;
  const containers = declared.flatMap((pair) => readContainer(types, pair, readonly, data) ?? []);
  if (own.length + declared.length === 0 && !files.sources.some(({ failed }) => failed)) {
    return source.report(tree, 'the schema is empty. Declare something under "containers:".');
  }
  checkHeldContainers(source, declared, containers);
  checkImageNames(source, declared, containers);
  return {
    target: keys.target && readKeyword(source, keys.target.value, target, "target"),
    types: [
      ...inUse(included, [
        ...own.map(({ definition }) => definition),
        ...containers.flatMap(typesOf),
      ]),
      ...own,
    ],
    containers,
  };
}

/** Those of `candidates` that `roots` name, at any depth. */
function inUse(candidates: readonly NamedType[], roots: readonly TypePlan[]): NamedType[] {
  const names = new Set<string | undefined>();
  const visit = (type: TypePlan): void => {
    names.add(type.name);
    childrenOf(type).forEach(visit);
  };
  roots.forEach(visit);
  return candidates.filter(({ name }) => names.has(name));
}

function checkHeldContainers(
  source: SourceText,
  declared: readonly Pair[],
  containers: readonly ContainerPlan[],
): void {
  const unfit = new Map(containers.map((plan) => [plan.name, storageOf(plan).whyNotHeld]));
  for (const plan of containers) {
    const held = findTypeIn(
      plan,
      (type) => type.kind === "container" && unfit.get(type.container) !== undefined,
    );
    const place = declared.find(({ key }) => key.text === plan.name)?.key;
    if (place && held?.kind === "container")
      source.report(
        place,
        `${shown(held.container)} ${unfit.get(held.container)}, so it cannot be a value here. Use "unknown".`,
      );
  }
}

/** Each image is a file with its container's name, and some disks ignore letter case. */
function checkImageNames(
  source: SourceText,
  declared: readonly Pair[],
  containers: readonly ContainerPlan[],
): void {
  const names = new Map<string, string>();
  for (const { name } of containers.filter((plan) => constantOf(plan)?.rows.kind === "image")) {
    const folded = name.normalize("NFC").toLowerCase();
    const [rival, place] = [names.get(folded), declared.find(({ key }) => key.text === name)?.key];
    if (rival !== undefined && place)
      source.report(
        place,
        `${shown(rival)} and ${shown(name)} would write the same image on a disk that ignores letter case. Rename one.`,
      );
    names.set(folded, name);
  }
}
