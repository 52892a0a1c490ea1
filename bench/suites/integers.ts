import {
  Integers,
  IntegersInAnyOrder,
  LeanIntegers,
  WideIntegers,
} from "../generated/containers.ts";
import { OlderIntegers } from "../generated/older.ts";
import {
  type Contender,
  LISTED,
  MEMORY_SIZES,
  OURS,
  SIZES,
  type Suite,
  versus,
} from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";
import { asMap, footprint, fourOperations } from "../workloads/table.ts";

export const ANY_ORDER = `${OURS}, \`order: any\``;

const OLDER = `${OURS}, \`target: es2020\``;

export const integerKeys = (ids: Int32Array): Int32Array => ids.map(scramble);
export const integerAt = (keys: Int32Array, at: number): number => keys[at] ?? 0;

const integerContenders = (workload: typeof footprint): Record<string, Contender> => ({
  [OURS]: workload(
    integerKeys,
    asMap(() => new Integers(), integerAt),
  ),
  [ANY_ORDER]: workload(
    integerKeys,
    asMap(() => new IntegersInAnyOrder(), integerAt),
  ),
  "`Map`": workload(
    integerKeys,
    asMap(() => new Map<number, number>(), integerAt),
  ),
});

const wideKeys = (ids: Int32Array): bigint[] =>
  Array.from(ids, (id) => (BigInt(scramble(~id) >>> 0) << 32n) | BigInt(scramble(id) >>> 0));
const wideAt = (keys: bigint[], at: number): bigint => keys[at] ?? 0n;

const bothOrders = [versus("`Map`"), versus("`Map`", ANY_ORDER)];
const ours = fourOperations(
  integerKeys,
  asMap(() => new Integers(), integerAt),
);

export const suites: Suite[] = [
  {
    name: "noise",
    title: "`i32 → i32`, to show the noise",
    unit: "ns",
    cases: SIZES,
    contenders: { [OURS]: ours, "the same code": ours },
    comparisons: [versus("the same code")],
  },
  {
    name: "i32",
    title: "`i32 → i32`",
    unit: "ns",
    cases: SIZES,
    portable: true,
    contenders: {
      ...integerContenders(fourOperations),
      [LISTED]: fourOperations(
        integerKeys,
        asMap(() => new LeanIntegers(), integerAt),
      ),
      [OLDER]: fourOperations(
        integerKeys,
        asMap(() => new OlderIntegers(), integerAt),
      ),
    },
    comparisons: [...bothOrders, versus("`Map`", LISTED), versus("`Map`", OLDER)],
  },
  {
    name: "u64",
    title: "`u64` key",
    portable: true,
    unit: "ns",
    cases: SIZES,
    contenders: {
      [OURS]: fourOperations(
        wideKeys,
        asMap(() => new WideIntegers(), wideAt),
      ),
      "`Map<bigint>`": fourOperations(
        wideKeys,
        asMap(() => new Map<bigint, number>(), wideAt),
      ),
    },
    comparisons: [versus("`Map<bigint>`")],
  },
  {
    name: "ten-million",
    title: "`i32 → i32` at 10M",
    unit: "ns",
    cases: [10_000_000],
    contenders: integerContenders(fourOperations),
    comparisons: bothOrders,
  },
  {
    name: "memory-integers",
    title: "Memory of `i32 → i32`",
    unit: "B a table",
    cases: MEMORY_SIZES,
    coldRounds: 3,
    contenders: integerContenders(footprint),
    comparisons: bothOrders,
  },
];
