import type { ContainerPlan } from "../../templates/plan/index.ts";
import { holdsKind, storageOf } from "../../templates/storage/index.ts";
import type { Refuse, StorageKey } from "../../templates/storage/storage.ts";
import type { Keyed } from "../load/read.ts";
import type { SourceText } from "../load/source.ts";
import { checkFeatures } from "./features.ts";

/** Refuses the options that cannot work together. */
export function checkOptions(
  source: SourceText,
  plan: ContainerPlan,
  keys: Keyed<StorageKey | "entries" | "data">,
): void {
  const hasEntries = (keys.entries ?? keys.data) !== undefined;
  const storage = storageOf(plan, hasEntries);
  const refuse: Refuse = (key, message) => {
    const pair = keys[key] ?? keys.storage ?? keys.entries ?? keys.data;
    if (pair) source.report(pair.value, message);
  };
  // A storage that must go need not be put right.
  if (!checkFeatures(source, plan, storage, keys) && !hasEntries) return;
  if (!holdsKind(storage, plan.kind)) {
    const kinds = new Intl.ListFormat("en-GB").format(
      storage.kinds?.map((kind) => `${kind}s`) ?? [],
    );
    refuse("storage", `storage "${plan.storage}" is for ${kinds}. Use a map, or remove "storage".`);
  }
  storage.check?.(plan, refuse, (key) => keys[key] !== undefined);
}
