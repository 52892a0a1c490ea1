import { runtime } from "../code/declarations.ts";

/** Row numbers and hashes must stay small integers. */
export const MOST_ENTRIES = 2 ** 28;

export const grownCapacity = runtime("growth", "grownCapacity");
export const reserved = runtime("growth", "reserved");
