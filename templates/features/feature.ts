import type { Members } from "../code/declarations.ts";
import type { FeatureNeeds } from "../cores/core.ts";
import type { BuiltArray, BuiltReader, BuiltTable } from "../kinds/kind.ts";
import type { ContainerPlan, FeatureSettings, TablePlan } from "../plan/index.ts";

export type FeatureName = keyof FeatureSettings | "sorted";

/** Something else that a schema may say of a container: a feature, or one of its own keys. */
export type Condition = FeatureName | "size" | "hash" | "order: any";

/** Each with the whole message, which gives the reason and a way out. */
type Reasons = Readonly<Partial<Record<Condition, string>>>;

/** All that the generator knows of something that a schema opts into. */
export interface Feature {
  /** The key of a container that asks for it. */
  readonly key: keyof FeatureSettings | "order";
  /** What others call it, where the key alone does not say that it is on. */
  readonly name?: FeatureName;
  /** A way to ask for it, as a schema spells that and as a plan holds it. */
  readonly example: { readonly text: string; readonly plan: Partial<TablePlan> };
  /** Absent if every kind takes it. */
  readonly kinds?: readonly ContainerPlan["kind"][];

  readonly requires?: Reasons;
  /** With one of these, the feature is what is wrong. A storage that only reads has its own reasons instead. */
  readonly refuses?: Reasons;
  /** With the feature, these keys are what is wrong, unless the storage only reads. */
  readonly excludes?: Reasons;
  /** What it has against the container's types, if anything. */
  objection?(plan: ContainerPlan, isReadOnly: boolean): string | undefined;
  needs?(plan: TablePlan): FeatureNeeds;
  /** What it adds to each sort of class. */
  readonly members: {
    table?(built: BuiltTable): Members;
    array?(built: BuiltArray): Members;
    /** For any table, also one that only reads. */
    reader?(built: BuiltReader): Members;
  };
}

export const nameOf = ({ key, name }: Feature): FeatureName => name ?? (key as FeatureName);

export function isOn({ key, name, example }: Feature, plan: ContainerPlan): boolean {
  const setting: unknown = Reflect.get(plan, key);
  return name === undefined ? Boolean(setting) : setting === example.plan[key];
}

export const suits = ({ kinds }: Feature, kind: ContainerPlan["kind"]): boolean =>
  kinds?.includes(kind) ?? true;
