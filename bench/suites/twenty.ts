import * as containers from "../generated/twenty.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { Stopwatch } from "../harness/stopwatch.ts";
import { scramble } from "../workloads/random.ts";

const SIZE = 10_000;

/** How a program writes each kind of key, given a random integer `id`. */
const KEYS: Readonly<Record<string, string>> = {
  Int: "id",
  Unsigned: "id >>> 0",
  Safe: "id * 4099",
  Float: "id / 8",
  Wide: "BigInt(id >>> 0)",
  Text: "String(id)",
  Pair: "{ x: id >> 16, y: id & 65535 }",
  Mixed: "{ x: id >>> 0, y: 0.5 }",
  Tuple: "[id >> 16, id & 65535]",
  Maybe: "id",
};

const CLASSES = Object.entries(containers);

/** Compiled anew for each container, since in a real program each has call sites of its own. */
function exercise([name, Container]: (typeof CLASSES)[number]): (watch: Stopwatch) => void {
  const key = KEYS[name.slice(0, -3)];
  const loop = (from: number, statement: string): string =>
    `for (let at = ${from}; at < ${from + SIZE}; at++) { const id = scramble(at); ${statement}; }`;
  const source = `
    const table = new Container();
    let found = 0;
    ${loop(0, name.endsWith("Map") ? `table.set(${key}, at)` : `table.add(${key})`)}
    ${loop(SIZE / 2, `if (table.has(${key})) found++`)}
    return found;`;
  const run = new Function("Container", "scramble", source) as (...values: unknown[]) => number;
  return (watch) => watch.time("insert and look up", SIZE * 2, () => run(Container, scramble));
}

const measured =
  (withOthers: boolean): Contender =>
  (position) => {
    const exercises = CLASSES.map(exercise);
    for (let count = 0; withOthers && count < 10; count++)
      exercises.forEach((run) => run(new Stopwatch()));
    return (watch) => exercises[position]?.(watch);
  };

export const suites: Suite[] = [
  {
    name: "twenty",
    title: "Each of twenty containers in one program",
    unit: "ns",
    cases: CLASSES.map((_, position) => position),
    caseName: (position) => CLASSES[position]?.[0] ?? "",
    contenders: { [OURS]: measured(true), "the same alone": measured(false) },
    comparisons: [versus("the same alone")],
  },
];
