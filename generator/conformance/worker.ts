import Module from "node:module";
import { parentPort } from "node:worker_threads";
import { type Case, judge } from "./judge.ts";

type Resolver = (
  request: string,
  parent: unknown,
  isMain: boolean,
  options?: { paths?: string[] },
) => string;

// Yarn's Plug'n'Play refuses the options that jiti adds when it looks for the `.ts` behind a `.js`.
if (process.versions["pnp"] !== undefined) {
  const loader = Module as unknown as { _resolveFilename: Resolver };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, isMain, options) =>
    resolve(request, parent, isMain, options?.paths && { paths: options.paths });
}

parentPort?.on(
  "message",
  (each: Case) => void judge(each).then((outcome) => parentPort?.postMessage(outcome)),
);
