import { type Feature, isOn, suits } from "../../templates/features/feature.ts";
import { FEATURES } from "../../templates/features/index.ts";
import { KINDS } from "../../templates/kinds/index.ts";
import { memberNamesOf } from "../../templates/module.ts";
import { isTable } from "../../templates/plan/queries.ts";
import type { ContainerPlan, Storage } from "../../templates/plan/index.ts";
import { holdsKind, STORAGES } from "../../templates/storage/index.ts";
import { featureCalled } from "./features.ts";

// Which key brings a member is found by building a small container with that key and without it.

/** A container of this kind that every feature and storage can be added to. */
function sampleOf(kind: ContainerPlan["kind"]): ContainerPlan {
  const base = { name: "Sample", storage: "local", readonly: false } as const;
  const number = { kind: "u8" } as const;
  if (kind === "array") return { ...base, kind, element: number, dimensions: [1] };
  const value = KINDS[kind].takes.includes("value") ? number : undefined;
  return { ...base, kind, key: { kind: "string", maxBytes: 1 }, value, order: "insertion" };
}

const changed = (plan: ContainerPlan, change: object): ContainerPlan => ({ ...plan, ...change });

const withRequired = (plan: ContainerPlan, { requires = {} }: Feature): ContainerPlan =>
  Object.keys(requires)
    .flatMap((name) => featureCalled(name) ?? [])
    .reduce((all, other) => changed(withRequired(all, other), other.example.plan), plan);

interface Addition {
  /** As a schema spells it. */
  readonly text: string;
  readonly before: ContainerPlan;
  readonly after: ContainerPlan;
}

/** What `plan` could ask for and does not. */
function additionsTo(plan: ContainerPlan): Addition[] {
  const sample = sampleOf(plan.kind);
  const isResizable = plan.storage === "local" && KINDS[plan.kind].takesRuntimeSize;
  const hasSize = isTable(plan) ? typeof plan.capacity === "number" : plan.dimensions !== undefined;
  const sized = changed(plan, isTable(plan) ? { capacity: "runtime" } : { dimensions: undefined });
  return [
    ...(isResizable && hasSize ? [{ text: "size: runtime", before: plan, after: sized }] : []),
    ...FEATURES.filter((feature) => suits(feature, plan.kind) && !isOn(feature, plan)).map(
      (feature) => {
        // Some kinds take a feature only where they never change.
        const isForReaders = KINDS[plan.kind].readOnlyOptions?.some((key) => key === feature.key);
        const before = withRequired(
          isForReaders ? changed(sample, { storage: "packed" }) : sample,
          feature,
        );
        return { text: feature.example.text, before, after: changed(before, feature.example.plan) };
      },
    ),
    ...Object.entries(STORAGES)
      .filter(
        ([storage, facts]) =>
          ![sample.storage, plan.storage].includes(storage as Storage) &&
          holdsKind(facts, plan.kind),
      )
      .map(([storage, { order, isRemote, example }]) => ({
        text: `storage: ${storage}`,
        before: sample,
        after: changed(sample, { storage, order, isRemote, ...example }),
      })),
  ];
}

/** What to add to the schema so that the container has this member, if anything would. */
export const keyThatBrings = (name: string, plan: ContainerPlan): string | undefined =>
  additionsTo(plan).find(
    ({ before, after }) =>
      memberNamesOf(after).includes(name) && !memberNamesOf(before).includes(name),
  )?.text;

/** Every name that a list of this kind can hold, with one key or another. */
export function everyMemberOf(kind: ContainerPlan["kind"]): string[] {
  const sample = sampleOf(kind);
  const sized = changed(sample, kind === "array" ? { dimensions: [1, 1] } : { capacity: 1 });
  const others =
    kind === "array"
      ? [
          changed(sample, {
            element: { kind: "struct", fields: [{ name: "x", type: { kind: "u8" } }] },
          }),
        ]
      : [];
  const plans = [sample, sized, ...others].flatMap((plan) => [
    plan,
    ...additionsTo(plan).map(({ after }) => after),
  ]);
  return [...new Set(["constructor", ...plans.flatMap(memberNamesOf)])].sort();
}
