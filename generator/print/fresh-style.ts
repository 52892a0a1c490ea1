import { createRequire } from "node:module";
import { MessageChannel, Worker } from "node:worker_threads";
import type { Options } from "prettier";

// A thread loads a module once, so only another can run a `prettier.config.js` that has changed.

const SCRIPT = `
  const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
  const prettier = process.getBuiltinModule("node:module").createRequire(workerData)(workerData);
  parentPort.on("message", async ({ path, port }) => {
    try {
      const style = { ...(await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) };
      const isNamed = (plugin) => typeof plugin === "string" || plugin instanceof URL;
      style.plugins &&= style.plugins.map((plugin) => (isNamed(plugin) ? String(plugin) : ""));
      port.postMessage(style);
    } catch (error) {
      port.postMessage(String(error?.message ?? error));
    }
  });`;

let current: { digest: string; worker: Worker } | undefined;

/** The settings for `path` under the code that has this digest. A plugin that is an object comes as "". */
export function freshStyleFor(path: string, digest: string): Promise<Options> {
  if (current?.digest !== digest) {
    const workerData = createRequire(import.meta.url).resolve("prettier");
    void current?.worker.terminate();
    current = { digest, worker: new Worker(SCRIPT, { eval: true, workerData }) };
    current.worker.once("error", () => (current = undefined)).unref();
  }
  const { port1: answers, port2: port } = new MessageChannel();
  current.worker.postMessage({ path, port }, [port]);
  return new Promise<Options>((resolve, reject) => {
    answers.once("message", (style: Options | string) =>
      typeof style === "string" ? reject(new Error(style)) : resolve(style),
    );
    answers.once("close", () => reject(new Error("it stopped before it gave any settings")));
  }).finally(() => answers.close());
}
