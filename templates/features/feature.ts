import type { Members } from "../code/declarations.ts";
import type { FeatureNeeds } from "../cores/core.ts";
import type { ConstantContext } from "../kinds/constant/index.ts";
import type { BuiltArray, BuiltTable } from "../kinds/kind.ts";
import type { ContainerPlan, FeatureSettings, Storage, TablePlan } from "../plan/index.ts";

/** Something else that a schema may say of a container: a feature, or one of its own keys. */
export type Condition =
  keyof FeatureSettings | "sorted" | "size" | "entries" | "hash" | "order: any";

/** Each with the whole message, which gives the reason and a way out. */
type Reasons = Readonly<Partial<Record<Condition, string>>>;

/** All that the generator knows of something that a schema opts into. */
export interface Feature {
  /** The key of a container that asks for it. */
  readonly key: keyof FeatureSettings | "order";
  /** What others call it, where the key alone does not say that it is on. */
  readonly name?: Condition;
  /** A way to ask for it, as a schema spells that and as a plan holds it. */
  readonly example: { readonly text: string; readonly plan: Partial<TablePlan> };
  /** Absent if every kind takes it. */
  readonly kinds?: readonly ContainerPlan["kind"][];
  /** Why it cannot work with this storage, if it cannot. */
  whyNotIn(storage: Exclude<Storage, "local">): string | undefined;
  readonly requires?: Reasons;
  /** With one of these, the feature is what is wrong. */
  readonly refuses?: Reasons;
  /** With the feature, these keys are what is wrong. */
  readonly excludes?: Reasons;
  /** What it has against the container's types, if anything. */
  objection?(plan: ContainerPlan): string | undefined;
  needs?(plan: TablePlan): FeatureNeeds;
  /** What it adds to each sort of class. */
  readonly members: {
    table?(built: BuiltTable): Members;
    array?(built: BuiltArray): Members;
    constant?(context: ConstantContext): Members;
  };
}

export function isOn({ key, name, example }: Feature, plan: ContainerPlan): boolean {
  const setting: unknown = Reflect.get(plan, key);
  return name === undefined ? Boolean(setting) : setting === example.plan[key];
}

export const suits = ({ kinds }: Feature, kind: ContainerPlan["kind"]): boolean =>
  kinds?.includes(kind) ?? true;
