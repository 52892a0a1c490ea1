import {
  type Condition,
  type Feature,
  isOn,
  nameOf,
  suits,
} from "../../templates/features/feature.ts";
import { FEATURES, featuresOf } from "../../templates/features/index.ts";
import { isTable } from "../../templates/plan/queries.ts";
import type { ContainerPlan, FeatureSettings } from "../../templates/plan/index.ts";
import { STORAGES } from "../../templates/storage/index.ts";
import type { StorageFacts } from "../../templates/storage/storage.ts";
import type { Keyed } from "../load/read.ts";
import { SETTING_KEYS, SETTINGS } from "../load/settings.ts";
import type { SourceText } from "../load/source.ts";

type Keys = Keyed<Condition | "order">;

export function readSettings(source: SourceText, keys: Keys): FeatureSettings {
  return Object.fromEntries(
    SETTING_KEYS.flatMap((key) => {
      const pair = keys[key];
      return pair ? [[key, SETTINGS[key].read(source, pair.value, key)]] : [];
    }),
  );
}

export const featureCalled = (condition: string): Feature | undefined =>
  FEATURES.find((feature) => nameOf(feature) === condition);

function holds(condition: Condition, plan: ContainerPlan, keys: Keys): boolean {
  const feature = featureCalled(condition);
  if (feature) return isOn(feature, plan);
  if (condition === "size") return isTable(plan) && Boolean(plan.capacity);
  if (condition !== "order: any") return keys[condition] !== undefined;
  return isTable(plan) && plan.order === "any" && STORAGES[plan.storage].order !== "any";
}

const listed = (reasons: Feature["refuses"] = {}): [Condition, string][] =>
  Object.entries(reasons) as [Condition, string][];

/** The first thing that is wrong with the feature here, and the key at which to say so if that is not its own. */
function objectionTo(
  feature: Feature,
  plan: ContainerPlan,
  storage: StorageFacts,
  keys: Keys,
): [string | undefined, Condition?] {
  const { isReadOnly = false } = storage;
  const refused = listed(isReadOnly ? {} : feature.refuses).find(([each]) =>
    holds(each, plan, keys),
  );
  const message = refused?.[1] ?? storage.refuses?.[nameOf(feature)];
  if (message !== undefined) return [message];
  // A feature that is written and could not be read has its own error.
  const isUnread = (each: Condition): boolean =>
    each in SETTINGS && keys[each] !== undefined && Reflect.get(plan, each) === undefined;
  const missing = listed(feature.requires).find(
    ([each]) => !holds(each, plan, keys) && !isUnread(each),
  );
  return missing ? [missing[1], missing[0]] : [feature.objection?.(plan, isReadOnly)];
}

/** Refuses each feature that cannot work here, and tells whether all of them take the storage. */
export function checkFeatures(
  source: SourceText,
  plan: ContainerPlan,
  storage: StorageFacts,
  keys: Keys,
): boolean {
  const features = featuresOf(plan).filter((feature) => suits(feature, plan.kind));
  for (const feature of features) {
    const [message, key = feature.key] = objectionTo(feature, plan, storage, keys);
    const place = keys[key] ?? keys[feature.key];
    if (message !== undefined && place) source.report(place.value, message);
    for (const [excluded, reason] of listed(storage.isReadOnly ? {} : feature.excludes)) {
      const pair = keys[excluded];
      if (pair) source.report(pair.value, reason);
    }
  }
  return features.every((feature) => storage.refuses?.[nameOf(feature)] === undefined);
}
