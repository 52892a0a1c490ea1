export { MonoconError, type Problem } from "./common/errors.ts";
export { check, type CheckResult, generate, type GenerateResult } from "./generate.ts";
export type { Options } from "./project/options.ts";
export { watch, type Watcher, type WatchOptions } from "./watch.ts";
export { type Verdict, verify, type VerifyOptions, type VerifyResult } from "./verify.ts";
export { prune, type PruneOptions } from "./prune.ts";
export type { PrunedContainer, PruneResult } from "./prune/result.ts";
