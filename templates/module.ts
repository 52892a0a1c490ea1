import { code, type Code, nothing } from "./code/code.ts";
import {
  type ClassDefinition,
  type Export,
  type Members,
  visibleClass,
} from "./code/declarations.ts";
import { flatten, listedName } from "./code/members.ts";
import { titleOf } from "./code/text.ts";
import type { FeatureNeeds } from "./cores/core.ts";
import { featuresOf } from "./features/index.ts";
import { constantClass, constantContext } from "./kinds/constant/index.ts";
import { buildArray, buildTable } from "./kinds/index.ts";
import { listedMembers, narrowed } from "./kinds/listing.ts";
import { withOverloads } from "./kinds/overloads.ts";
import { purgingFirst } from "./kinds/table/purging.ts";
import { localStorage } from "./kinds/table/table-storage.ts";
import { type Usage, usageOf, wholeUsage } from "./kinds/table/usage.ts";
import { isTable, parametersOf } from "./plan/queries.ts";
import type {
  ArrayPlan,
  ConstantPlan,
  ContainerPlan,
  ModulePlan,
  NamedType,
  TablePlan,
} from "./plan/index.ts";
import { redisArrayClass } from "./storage/redis/array.ts";
import { redisMapClass } from "./storage/redis/map.ts";
import { redisSetClass } from "./storage/redis/set.ts";
import { sharedArrayStorage } from "./storage/shared/array-storage.ts";
import { parameterName, spellOut } from "./elements/types/spelling.ts";
import { sharedTableStorage } from "./storage/shared/table-storage.ts";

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
  return withFeatures(
    built.definition,
    featuresOf(plan).map(({ members }) => members.array?.(built)),
  );
}

function tableFor(plan: TablePlan, usage: Usage): ClassDefinition {
  const features = featuresOf(plan);
  const built = buildTable(
    plan,
    plan.storage === "shared" ? sharedTableStorage(plan) : localStorage,
    usage,
  );
  const definition = withFeatures(
    built.definition,
    features.map(({ members }) => members.table?.(built)),
  );
  return {
    ...definition,
    members: flatten(definition.members).map((each) => purgingFirst(each, built.context)),
  };
}

/** The members of the whole class say what they need, and the class is then made for those that are listed. */
function tableDefinition(plan: TablePlan): ClassDefinition {
  if (plan.storage === "redis")
    return plan.value ? redisMapClass(plan, plan.value) : redisSetClass(plan);
  const needs = featuresOf(plan).reduce<FeatureNeeds>(
    (all, feature) => ({ ...all, ...feature.needs?.(plan) }),
    {},
  );
  const whole = tableFor(plan, wholeUsage(needs));
  return plan.methods ? tableFor(plan, usageOf(listedMembers(plan, whole), needs)) : whole;
}

function constantDefinition(plan: TablePlan, constant: ConstantPlan, self: Code): ClassDefinition {
  const context = constantContext(plan, constant, self);
  return withFeatures(
    constantClass(context),
    featuresOf(plan).map(({ members }) => members.constant?.(context)),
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
