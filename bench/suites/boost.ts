import { execFileSync, spawnSync } from "node:child_process";
import { SIZES, type Suite, type Trial, versus } from "../harness/suite.ts";
import { fourOperations } from "../workloads/table.ts";
import { ANY_ORDER, integerContenders } from "./integers.ts";

const PROGRAM = ".scratch/bench/limit";
const BOOST = "`boost::unordered_flat_map`";

export const suites: Suite[] = [
  {
    name: "boost",
    title: "`i32 → i32` beside C++",
    unit: "ns",
    cases: SIZES,
    obstacle: () =>
      spawnSync("c++", [
        "-std=c++17",
        "-O2",
        "-march=native",
        "-DNDEBUG",
        "-o",
        PROGRAM,
        "bench/workloads/limit.cpp",
      ]).status === 0
        ? undefined
        : "it needs a C++ compiler and Boost 1.81 or later",
    contenders: {
      ...Object.fromEntries(
        Object.entries(integerContenders(fourOperations)).filter(([name]) => name !== "`Map`"),
      ),
      [BOOST]: (size) =>
        JSON.parse(execFileSync(PROGRAM, [String(size)], { encoding: "utf8" })) as Trial,
    },
    comparisons: [versus(BOOST), versus(BOOST, undefined, ANY_ORDER)],
  },
];
