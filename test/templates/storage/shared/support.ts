import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";
import { evaluate, scriptOf, sourceOf } from "../../../support/build.ts";

/** A shared container `C`, and a way to run functions on it in real workers. */
export function sharing(definition, user = "{}") {
  const schema = { containers: { C: { ...definition, storage: "shared" } } };
  const source = sourceOf(schema);
  const C = evaluate(source, new Function(`return ${user}`)()).C;

  /** `task` goes as text, and gets the attached container and `data`. */
  function start(table, task, data = {}) {
    const worker = new Worker(
      `const { parentPort, workerData } = require("node:worker_threads");
      const loaded = { exports: {} };
      ((module, require) => { ${scriptOf(source, "cjs")} })(loaded, () => (${user}));
      const table = loaded.exports.C.attach(workerData.handle);
      const { gate, count } = workerData.data;
      if (gate) for (Atomics.add(gate, 0, 1); Atomics.load(gate, 0) < count; );
      parentPort.postMessage((${task})(table, workerData.data));`,
      { eval: true, workerData: { handle: table.handle, data } },
    );
    onTestFinished(() => worker.terminate());
    return worker;
  }

  /** The results of `count` workers that begin at the same moment. */
  function inWorkers(table, count, task, data = {}) {
    const gate = sharedWords(1);
    return Promise.all(
      Array.from(
        { length: count },
        async (_, index) =>
          (await once(start(table, task, { ...data, gate, index, count }), "message"))[0],
      ),
    );
  }
  return { C, schema, start, inWorkers };
}

export const sharedWords = (length) => new Int32Array(new SharedArrayBuffer(length * 4));
