import type { Suite } from "../harness/suite.ts";
import { arraySuites } from "./arrays.ts";
import { boostSuite } from "./boost.ts";
import { bytesSuite } from "./bytes.ts";
import { constantSuites } from "./constants.ts";
import { generatorSuites } from "./generator.ts";
import { integerSuites } from "./integers.ts";
import { multiSuites } from "./multi.ts";
import { programSuites } from "./programs.ts";
import { redisSuite } from "./redis.ts";
import { sharedSuites } from "./shared.ts";
import { smallAndIterationSuites } from "./small-and-iteration.ts";
import { snapshotSuite } from "./snapshots.ts";
import { stringSuites } from "./strings.ts";
import { structSuites } from "./structs.ts";
import { twentySuite } from "./twenty.ts";

export const SUITES: readonly Suite[] = [
  ...integerSuites,
  ...structSuites,
  bytesSuite,
  ...stringSuites,
  ...smallAndIterationSuites,
  ...arraySuites,
  twentySuite,
  ...programSuites,
  boostSuite,
  ...multiSuites,
  ...constantSuites,
  snapshotSuite,
  ...sharedSuites,
  redisSuite,
  ...generatorSuites,
];
