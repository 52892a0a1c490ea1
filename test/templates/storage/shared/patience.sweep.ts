import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { scriptOf, sourceOf } from "../../../support/build.ts";
import { project } from "../../../support/project.ts";
import { sharedWords, sharing } from "./support.ts";

const from = "./user.js";
const WITH_EQUALS = {
  kind: "set",
  element: "i32",
  size: 4,
  identity: { from, equals: "equals" },
  hash: { from, name: "hash" },
};

/** Its `equals` holds the lock until the second word of `stuck` is set. */
const STICKING =
  "{ hash: () => 0, equals(a, b) { if (globalThis.stuck) for (Atomics.store(stuck, 0, 1); !Atomics.load(stuck, 1); ); return a === b; } }";

test("a worker that is terminated in the middle of a write gives an error, not a hang", async () => {
  const { C, start } = sharing(WITH_EQUALS, STICKING);
  const [set, stuck] = [new C([1]), sharedWords(2)];
  const worker = start(set, (shared, data) => ((globalThis.stuck = data.stuck), shared.add(2)), {
    stuck,
  });
  await expect.poll(() => Atomics.load(stuck, 0), { timeout: 60_000 }).toBe(1);
  await worker.terminate();
  expect(() => set.has(1)).toThrow(
    /C: a lock has been held for 5 seconds, so a worker was probably terminated/,
  );
});

test("a process that is suspended while one worker waits for another goes on", async () => {
  const { path } = project({
    "module.cjs": scriptOf(
      sourceOf({ containers: { C: { ...WITH_EQUALS, storage: "shared" } } }),
      "cjs",
    ),
    "user.js": `module.exports = ${STICKING};`,
    "main.cjs": `
      const { Worker, workerData } = require("node:worker_threads");
      const { C } = require("./module.cjs");
      if (workerData?.holds) globalThis.stuck = workerData.stuck;
      if (workerData) {
        if (!workerData.holds) require("node:fs").writeSync(1, "waiting");
        C.attach(workerData.handle).add(workerData.holds ? 2 : 3);
      } else {
        const [set, stuck] = [new C([1]), new Int32Array(new SharedArrayBuffer(8))];
        const start = (holds) => new Worker(__filename, { workerData: { handle: set.handle, stuck, holds } });
        start(true).on("online", () => {
          while (!Atomics.load(stuck, 0));
          start(false).on("exit", () => (process.exitCode = set.size * 10));
        });
        process.stdin.on("end", () => Atomics.store(stuck, 1, 1)).resume();
      }`,
  });
  const child = spawn(process.execPath, [path("main.cjs")], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  await setTimeout(300);
  child.kill("SIGSTOP");
  await setTimeout(6000);
  child.kill("SIGCONT");
  await setTimeout(300);
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([30, null]);
});

test("a waiter outlasts an operation that takes longer than its patience", async () => {
  const { C, start } = sharing({ kind: "array", element: "u16", size: 2 ** 22 });
  const [array, begun] = [new C(), sharedWords(1)];
  const reversed = once(
    start(
      array,
      (shared, data) => {
        // Stands in for an array of billions: each of four steps takes two seconds.
        const { add } = Atomics;
        let slowSteps = 4;
        Atomics.add = (...inputs) => {
          if (slowSteps-- > 0) {
            Atomics.store(data.begun, 0, 1);
            Atomics.wait(data.begun, 0, 1, 2000);
          }
          return add(...inputs);
        };
        shared.reverse();
      },
      { begun },
    ),
    "message",
  );
  await expect.poll(() => Atomics.load(begun, 0), { timeout: 60_000 }).toBe(1);
  expect(array.set(2999, 7).get(2999)).toBe(7);
  await reversed;
});
