import type { ContainerPlan } from "../plan/index.ts";
import { evict } from "./evict/index.ts";
import { type Feature, isOn } from "./feature.ts";
import { fetching } from "./fetch/index.ts";
import { json } from "./json/index.ts";
import { slices } from "./slices/index.ts";
import { snapshot } from "./snapshot/index.ts";
import { sorted } from "./sorted/index.ts";
import { renew, ttl } from "./ttl/index.ts";
import { weight } from "./weight/index.ts";

/** In the order in which their members are printed. A feature comes after those that it requires. */
export const FEATURES: readonly Feature[] = [
  slices,
  evict,
  ttl,
  renew,
  weight,
  fetching,
  sorted,
  snapshot,
  json,
];

export const featuresOf = (plan: ContainerPlan): Feature[] =>
  FEATURES.filter((feature) => isOn(feature, plan));
