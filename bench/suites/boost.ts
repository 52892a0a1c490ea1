import { execFileSync, spawnSync } from "node:child_process";
import { Integers } from "../generated/containers.ts";
import { type Contender, OURS, SIZES, type Suite, versus } from "../harness/suite.ts";
import { asMap, fourOperations, lookupsIn, scriptFor } from "../workloads/table.ts";
import { integerAt, integerKeys } from "./integers.ts";

const PROGRAM = "bench/.scratch/limit";
const COMPILE = [
  "-std=c++17",
  "-O2",
  "-march=native",
  "-DNDEBUG",
  "-o",
  PROGRAM,
  "bench/workloads/limit.cpp",
];
const BOOST = "`boost::unordered_flat_map`";

const inBoost: Contender = (size) => {
  const { tables, stored, hits, misses, doomed } = scriptFor(size, integerKeys);
  const input = Buffer.concat(
    [stored, hits, misses, doomed].map(({ buffer }) => Buffer.from(buffer)),
  );
  return (watch) => {
    const output = execFileSync(PROGRAM, [tables, size, lookupsIn(size)].map(String), {
      input,
      encoding: "utf8",
    });
    for (const line of output.trim().split("\n")) {
      const [name = "", operations, nanoseconds, sum] = line.split(" ");
      watch.record(name, Number(operations), Number(nanoseconds), Number(sum));
    }
  };
};

export const suites: Suite[] = [
  {
    name: "boost",
    title: "`i32 → i32` beside C++",
    unit: "ns",
    cases: SIZES,
    obstacle: () =>
      spawnSync("c++", COMPILE).status === 0
        ? undefined
        : "it needs a C++ compiler and Boost 1.81 or later",
    contenders: {
      [OURS]: fourOperations(
        integerKeys,
        asMap(() => new Integers(), integerAt),
      ),
      [BOOST]: inBoost,
    },
    comparisons: [versus(BOOST)],
  },
];
