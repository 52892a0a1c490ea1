import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";

/** Loaded only when it is needed, since it is slow to load and most schemas are checked without it. */
export const compiler = (): typeof TsMorph.ts =>
  (createRequire(import.meta.url)("ts-morph") as typeof TsMorph).ts;
