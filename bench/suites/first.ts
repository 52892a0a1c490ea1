import { Cells, LeanCells } from "../generated/first.ts";
import { type Contender, LISTED, OURS, spread, type Suite, versus } from "../harness/suite.ts";
import { randomSource } from "../workloads/random.ts";

/** Coordinates in a cube with half as many cells as there are operations, so that over half of them are hits. */
function coordinates(count: number): Int32Array {
  const [below, side] = [randomSource(), Math.ceil(Math.cbrt(count / 2))];
  return new Int32Array(count * 3).map(() => below(side));
}

const counting =
  (run: (all: Int32Array) => number): Contender =>
  (count) => {
    const all = coordinates(count);
    return (watch) => watch.time("addTo", count, () => run(all));
  };

function inContainer(all: Int32Array, cells: Cells | LeanCells): number {
  let sum = 0;
  for (let at = 0; at < all.length; at += 3)
    sum += cells.addTo({ x: all[at] ?? 0, y: all[at + 1] ?? 0, z: all[at + 2] ?? 0 }, 1);
  return sum;
}

function inMap(all: Int32Array): number {
  const cells = new Map<string, number>();
  let sum = 0;
  for (let at = 0; at < all.length; at += 3) {
    const key = `${all[at]},${all[at + 1]},${all[at + 2]}`;
    const count = (cells.get(key) ?? 0) + 1;
    cells.set(key, count);
    sum += count;
  }
  return sum;
}

function inNestedMaps(all: Int32Array): number {
  const cells = new Map<number, Map<number, Map<number, number>>>();
  let sum = 0;
  for (let at = 0; at < all.length; at += 3) {
    const x = all[at] ?? 0;
    const y = all[at + 1] ?? 0;
    const z = all[at + 2] ?? 0;
    let plane = cells.get(x);
    if (plane === undefined) cells.set(x, (plane = new Map()));
    let row = plane.get(y);
    if (row === undefined) plane.set(y, (row = new Map()));
    const count = (row.get(z) ?? 0) + 1;
    row.set(z, count);
    sum += count;
  }
  return sum;
}

export const suites: Suite[] = [
  {
    name: "first-operations",
    title: "The first 300 to 300,000 `addTo` of a process, 3×`i32` key",
    unit: "ns",
    cases: spread(300, 300_000, 7),
    freshRounds: 9,
    portable: true,
    contenders: {
      [OURS]: counting((all) => inContainer(all, new Cells())),
      [LISTED]: counting((all) => inContainer(all, new LeanCells())),
      "joined strings": counting(inMap),
      "nested `Map`s": counting(inNestedMaps),
    },
    comparisons: [
      versus("joined strings"),
      versus("joined strings", LISTED),
      versus("nested `Map`s", LISTED),
    ],
  },
];
