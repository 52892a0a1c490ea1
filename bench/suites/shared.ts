import { once } from "node:events";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { SharedIntegers, SharedNames } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";
import { asMap, fourOperations, type Usage } from "../workloads/table.ts";

interface SharedMap {
  set(key: string, value: number): void;
  get(key: string): string | undefined;
  delete(key: string): void;
}

const SharedMap = createRequire(import.meta.url)("sharedmap") as new (
  size: number,
  keySize: number,
  valueSize: number,
) => SharedMap;

const SIZE = 100_000;

const nameKeys = (ids: Int32Array): string[] =>
  Array.from(ids, (id) => (scramble(id) >>> 0).toString(36));
const nameAt = (keys: string[], at: number): string => keys[at] ?? "";

/** It holds only strings, and slows down when it is nearly full, so it gets twice the room. */
const sharedmap: Usage<string[], SharedMap> = {
  create: () => new SharedMap(SIZE * 2, 16, 8),
  set: (table, keys, at, value) => table.set(nameAt(keys, at), value),
  get(table, keys, at) {
    const text = table.get(nameAt(keys, at));
    return text === undefined ? undefined : Number(text);
  },
  delete: (table, keys, at) => (table.delete(nameAt(keys, at)), true),
};

const STEPS = 2_000_000;

const withWorkers =
  (count: number): Contender =>
  async (period, onEnd) => {
    const table = new SharedIntegers(Array.from({ length: SIZE }, (_, key) => [key, 0]));
    const workers = Array.from(
      { length: count },
      () =>
        new Worker(new URL("../workloads/read-mostly.js", import.meta.url), {
          workerData: table.handle,
        }),
    );
    const runAll = (): Promise<number[]> =>
      Promise.all(
        workers.map(async (worker, share) => {
          worker.postMessage([(STEPS * share) / count, (STEPS * (share + 1)) / count, period]);
          return ((await once(worker, "message")) as [number])[0];
        }),
      );
    onEnd(() => Promise.all(workers.map((worker) => worker.terminate())));
    await Promise.all(workers.map((worker) => once(worker, "online")));
    return async (watch) => {
      await watch.timeAsync("step", STEPS, async () =>
        (await runAll()).reduce((sum, found) => sum + found),
      );
      watch.record(
        "step",
        0,
        0,
        [...table.values()].reduce((sum, value) => sum + value),
      );
    };
  };

export const suites: Suite[] = [
  {
    name: "shared-table",
    title: "Shared map of 100k string keys",
    unit: "ns",
    cases: [SIZE],
    contenders: {
      [OURS]: fourOperations(
        nameKeys,
        asMap(() => new SharedNames(), nameAt),
      ),
      sharedmap: fourOperations(nameKeys, sharedmap),
    },
    comparisons: [versus("sharedmap")],
  },
  {
    name: "shared-workers",
    title: "Shared map with two workers",
    unit: "ns",
    cases: [100, 20],
    caseName: (period) => `${100 - 100 / period}% reads`,
    contenders: { [OURS]: withWorkers(2), "one worker": withWorkers(1) },
    comparisons: [versus("one worker")],
  },
];
