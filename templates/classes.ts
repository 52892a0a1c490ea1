import type { Code } from "./code/code.ts";
import type { ClassDefinition, Members } from "./code/declarations.ts";
import { flatten } from "./code/members.ts";
import type { FeatureNeeds } from "./cores/core.ts";
import { featuresOf } from "./features/index.ts";
import type { ArrayStorage } from "./kinds/array/array-storage.ts";
import { buildArray, buildTable } from "./kinds/index.ts";
import { listedMembers } from "./kinds/listing.ts";
import { buildReadOnly, type ReadOnlyStorage } from "./kinds/read-only.ts";
import { purgingFirst } from "./kinds/table/purging.ts";
import type { TableStorage } from "./kinds/table/table-storage.ts";
import { type Usage, usageOf, wholeUsage } from "./kinds/table/usage.ts";
import type { ArrayPlan, TablePlan } from "./plan/index.ts";

// A kind's class over a storage, with the members of the features.

function withFeatures(definition: ClassDefinition, features: Members): ClassDefinition {
  const added = flatten(features);
  const replaced = added.flatMap((member) =>
    "replaces" in member && member.replaces ? member.name : [],
  );
  const members = [...flatten(definition.members), ...added].filter(
    (member) => ("replaces" in member && member.replaces) || !replaced.includes(member.name),
  );
  return { ...definition, members };
}

export function arrayClass(plan: ArrayPlan, shared?: ArrayStorage): ClassDefinition {
  const built = buildArray(plan, shared);
  return withFeatures(
    built.definition,
    featuresOf(plan).map(({ members }) => members.array?.(built)),
  );
}

function tableFor(plan: TablePlan, storage: TableStorage, usage: Usage): ClassDefinition {
  const built = buildTable(plan, storage, usage);
  const definition = withFeatures(
    built.definition,
    featuresOf(plan).map(({ members }) => [members.reader?.(built), members.table?.(built)]),
  );
  return {
    ...definition,
    members: flatten(definition.members).map((each) => purgingFirst(each, built.context)),
  };
}

/** The members of the whole class say what they need, and the class is then made for those that are listed. */
export function tableClass(plan: TablePlan, storage: TableStorage): ClassDefinition {
  const needs = featuresOf(plan).reduce<FeatureNeeds>(
    (all, feature) => ({ ...all, ...feature.needs?.(plan) }),
    {},
  );
  const whole = tableFor(plan, storage, wholeUsage(needs));
  return plan.methods ? tableFor(plan, storage, usageOf(listedMembers(plan, whole), needs)) : whole;
}

export function readOnlyClass(
  plan: TablePlan,
  storage: ReadOnlyStorage,
  self?: Code,
): ClassDefinition {
  const built = buildReadOnly(plan, storage, self);
  return withFeatures(
    built.definition,
    featuresOf(plan).map(({ members }) => members.reader?.(built)),
  );
}
