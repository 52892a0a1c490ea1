import { code, type Code, nothing } from "./code/code.ts";
import {
  type ClassDefinition,
  type Export,
  type Members,
  visibleClass,
} from "./code/declarations.ts";
import { flatten } from "./code/members.ts";
import { titleOf } from "./code/text.ts";
import { cacheMembers } from "./features/evict/index.ts";
import { jsonMembers } from "./features/json/index.ts";
import { sliceMembers } from "./features/slices/index.ts";
import { arraySnapshot } from "./features/snapshot/array.ts";
import { tableSnapshot } from "./features/snapshot/tables.ts";
import { sortedMembers } from "./features/sorted/index.ts";
import { constantClass, constantContext, constantKeyed } from "./kinds/constant/index.ts";
import { buildArray, buildTable } from "./kinds/index.ts";
import { listedName, narrowed } from "./kinds/listing.ts";
import { withOverloads } from "./kinds/overloads.ts";
import { localStorage } from "./kinds/table/table-storage.ts";
import { isTable, parametersOf } from "./plan-queries.ts";
import type {
  ArrayPlan,
  ConstantPlan,
  ContainerPlan,
  ModulePlan,
  NamedType,
  TablePlan,
} from "./plan.ts";
import { redisArrayClass } from "./storage/redis/array.ts";
import { redisMapClass } from "./storage/redis/map.ts";
import { redisSetClass } from "./storage/redis/set.ts";
import { sharedArrayStorage } from "./storage/shared/array-storage.ts";
import { sharedStorage } from "./storage/shared/table-storage.ts";
import { parameterName, spellOut } from "./types/spelling.ts";

function typeExport({ name, description, definition }: NamedType): Export {
  return {
    name,
    docs: description,
    is: definition.kind === "struct" && !definition.as ? "interface" : "type",
    typeParameters: parametersOf([definition]).map(parameterName),
    type: spellOut(definition, { voice: "plain", hint: titleOf(name) }),
  };
}

function withFeatures(definition: ClassDefinition, features: Members): ClassDefinition {
  const added = flatten(features);
  const replaced = added.flatMap((member) =>
    "replaces" in member && member.replaces ? member.name : [],
  );
  const kept = flatten(definition.members).filter(({ name }) => !replaced.includes(name));
  return { ...definition, members: [kept, added] };
}

function arrayDefinition(plan: ArrayPlan): ClassDefinition {
  if (plan.storage === "redis") return redisArrayClass(plan);
  const built = buildArray(plan, plan.storage === "shared" ? sharedArrayStorage(plan) : undefined);
  return withFeatures(built.definition, [
    plan.snapshot && arraySnapshot(built.context),
    plan.json && jsonMembers(built),
  ]);
}

function tableDefinition(plan: TablePlan): ClassDefinition {
  if (plan.storage === "redis")
    return plan.value ? redisMapClass(plan, plan.value) : redisSetClass(plan);
  const built = buildTable(plan, plan.storage === "shared" ? sharedStorage(plan) : localStorage);
  return withFeatures(built.definition, [
    plan.slices && built.keyed && sliceMembers(built.context, built.keyed),
    plan.evict && cacheMembers(built.context),
    plan.order === "sorted" && sortedMembers(built.context),
    plan.snapshot && tableSnapshot(built),
    plan.json && jsonMembers(built),
  ]);
}

function constantDefinition(plan: TablePlan, constant: ConstantPlan, self: Code): ClassDefinition {
  const context = constantContext(plan, constant, self);
  return withFeatures(
    constantClass(context),
    plan.slices && sliceMembers(context, (access) => constantKeyed(context, access)),
  );
}

const definitionOf = (plan: ContainerPlan): ClassDefinition =>
  isTable(plan) ? tableDefinition(plan) : arrayDefinition(plan);

/** The names that the `methods` of such a container may hold. */
export function memberNamesOf(listed: ContainerPlan): string[] {
  const plan = { ...listed, methods: undefined };
  const { members } =
    isTable(plan) && plan.constant
      ? constantDefinition(plan, plan.constant, nothing)
      : definitionOf(plan);
  return [...new Set(flatten(members).flatMap((each) => listedName(each) ?? [])), "inspect"];
}

function constantExport(plan: TablePlan, constant: ConstantPlan): Export {
  const type = visibleClass(`${titleOf(plan.name)}Table`, (self) => {
    return withOverloads(narrowed(plan, constantDefinition(plan, constant, self)));
  });
  return {
    name: plan.name,
    is: "const",
    docs: plan.description ?? `A constant ${plan.kind}.`,
    type,
    initial: code`/* @__PURE__ */ new ${type}()`,
  };
}

function containerExport(plan: ContainerPlan): Export {
  if (isTable(plan) && plan.constant) return constantExport(plan, plan.constant);
  return {
    name: plan.name,
    is: "class",
    definition: withOverloads(narrowed(plan, definitionOf(plan))),
  };
}

/** Everything that a module exports. The rest of it follows from what these use. */
export const composeModule = ({ types, containers }: ModulePlan): Export[] => [
  ...types.map(typeExport),
  ...containers.map(containerExport),
];
