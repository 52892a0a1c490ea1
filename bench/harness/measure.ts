import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Engine } from "./engines.ts";
import type { Trial } from "./stopwatch.ts";
import type { Cell, Outcome, Suite } from "./suite.ts";

const WORKER = fileURLToPath(new URL("./worker.js", import.meta.url));

/** How long each contender warms up and is then measured, unless its rounds take longer. */
const WARM_UP_MILLISECONDS = 350;
const MEASURED_MILLISECONDS = 700;
const LEAST_ROUNDS = 5;

type FiledSuite = Suite & { readonly file: string };

/** One round's trials, by contender. */
type Pairing = ReadonlyMap<string, Trial>;

function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  const middle =
    ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
  return Number(middle.toPrecision(4));
}

function start(suite: FiledSuite, engine: Engine, name: string, testCase: number) {
  const child = spawn(
    engine.command,
    [...engine.flags, WORKER, suite.file, suite.name, name, String(testCase)],
    {
      stdio: ["pipe", "pipe", "inherit"],
    },
  );
  const exited = once(child, "exit");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  async function reply(): Promise<Trial | null> {
    const line = await lines.next();
    if (line.done) throw new Error(`${suite.name}: ${name} ended early.`);
    return JSON.parse(line.value) as Trial | null;
  }
  return {
    name,
    reply,
    // Virtual cores differ in speed. Only the main thread is tied to one, so the collector keeps its helpers.
    pin: () => spawnSync("taskset", ["--pid", "--cpu-list", "0", String(child.pid)]),
    takeTurn: () => (child.stdin.write("."), reply()),
    end: () => (child.stdin.end(), exited),
  };
}

/** Each contender has a process that stays alive. They take turns at slices, so that noise hits them alike. */
async function pairings(
  suite: FiledSuite,
  engine: Engine,
  testCase: number,
  rounds?: number,
): Promise<Pairing[]> {
  const players = Object.keys(suite.contenders).map((name) => start(suite, engine, name, testCase));

  async function round(): Promise<Pairing> {
    const trials = new Map<string, Trial>();
    players.reverse();
    while (trials.size < players.length) {
      for (const { name, takeTurn } of players.filter(({ name }) => !trials.has(name))) {
        const trial = await takeTurn();
        if (trial) trials.set(name, trial);
      }
    }
    if (new Set([...trials.values()].map(({ checksum }) => checksum)).size > 1)
      throw new Error(`${suite.name}: the contenders got different results.`);
    return trials;
  }

  async function repeat(least: number, milliseconds: number): Promise<Pairing[]> {
    const end = performance.now() + milliseconds * players.length;
    const done: Pairing[] = [];
    while (done.length < least || performance.now() < end) done.push(await round());
    return done;
  }

  try {
    await Promise.all(players.map(({ reply }) => reply()));
    for (const { pin } of players) pin();
    if (suite.freshRounds !== undefined) return await repeat(1, 0);
    if (suite.coldRounds !== undefined) return await repeat(suite.coldRounds, 0);
    await repeat(2, WARM_UP_MILLISECONDS);
    return await repeat(rounds ?? LEAST_ROUNDS, rounds === undefined ? MEASURED_MILLISECONDS : 0);
  } finally {
    await Promise.all(players.map(({ end }) => end()));
  }
}

function cellsOf(suite: Suite, testCase: number, rounds: readonly Pairing[]): Cell[] {
  const [first] = rounds[0]?.values() ?? [];
  return Object.keys(first?.figures ?? {}).map((figure) => {
    const of = (round: Pairing, name: string): number => round.get(name)?.figures[figure] ?? NaN;
    return {
      figure,
      case: suite.caseName?.(testCase) ?? testCase,
      medians: Object.fromEntries(
        Object.keys(suite.contenders).map((name) => [
          name,
          median(rounds.map((round) => of(round, name))),
        ]),
      ),
      ratios: suite.comparisons.map(({ ours, against }) =>
        Math.min(
          ...against.map((name) =>
            median(rounds.map((round) => of(round, name) / of(round, ours))),
          ),
        ),
      ),
    };
  });
}

export async function measure(
  suite: FiledSuite,
  engine: Engine,
  rounds?: number,
): Promise<Outcome> {
  const cells: Cell[] = [];
  for (const testCase of suite.cases) {
    const all: Pairing[] = [];
    for (
      let left = suite.freshRounds === undefined ? 1 : (rounds ?? suite.freshRounds);
      left > 0;
      left--
    )
      all.push(...(await pairings(suite, engine, testCase, rounds)));
    cells.push(...cellsOf(suite, testCase, all));
  }
  const { name, title, unit, comparisons } = suite;
  return { name, title, unit, comparisons, engine: engine.name, cells };
}
