import fs from "node:fs";
import { Session } from "node:inspector";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isInside } from "../../../common/paths.ts";
import { fileRead } from "../../../project/inputs.ts";
import type { News } from "./messages.ts";

const require = createRequire(import.meta.url);
const LOADER = dirname(require.resolve("jiti/package.json"));

/** Those by which a file is read or looked for. A stream opens its file with one of them. */
const READERS = ["readFile", "readFileSync", "open", "openSync", "statSync", "existsSync"];

/**
 * Tells of each file that this process loads, reads or misses from now on. Gives a function that leaves further
 * modules until the process exits, since watching them makes each `await` several times as slow.
 */
export function recordFiles(tell: (news: News) => void): () => void {
  const seen = new Set<string>();
  let isNoting = false;
  const note = (given: unknown): void => {
    if (isNoting || !(typeof given === "string" || given instanceof URL)) return;
    isNoting = true;
    try {
      const path = String(given).startsWith("file:")
        ? fileURLToPath(given)
        : resolve(String(given));
      if (seen.size === seen.add(path).size || isInside(LOADER, path)) return;
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) tell({ kind: "file", file: fileRead(path, fs.readFileSync(path)) });
      // An import may name the JavaScript of a TypeScript file, which is looked for out of sight.
      for (const each of stats ? [] : new Set([path, path.replace(/js$/, "ts")]))
        if (!fs.existsSync(each)) tell({ kind: "absent", path: each });
    } catch {
      // The call that follows meets the same obstacle, and reports it.
    } finally {
      isNoting = false;
    }
  };

  for (const owner of [fs, fs.promises] as unknown as Record<string, unknown>[])
    for (const name of READERS.filter((each) => each in owner))
      owner[name] = new Proxy(owner[name] as (...given: unknown[]) => unknown, {
        apply(call, self, given: unknown[]) {
          const isWriting = name.startsWith("open") && /^([wa]|r.?\+|[1-9])/.test(String(given[1]));
          if (!isWriting) note(given[0]);
          return Reflect.apply(call, self, given);
        },
      });
  syncBuiltinESMExports();

  // Node reads ES modules in a way of its own, but its debugger names every script that is or was loaded.
  const session = new Session();
  const own = new Set(Object.keys(require.cache));
  let onScript = (url: string): unknown => own.add(url);
  const command = (name: string): void => {
    if (process.versions["bun"] === undefined) session.post(`Debugger.${name}`);
  };
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => onScript(params.url));
  command("enable");
  onScript = (url) => !own.has(url) && (url.startsWith("file:") || isAbsolute(url)) && note(url);
  process.on("exit", () => {
    command("enable");
    // An imported JSON file is no script, but this cache has it. In Bun it has every module.
    Object.keys(require.cache).forEach(onScript);
  });
  return () => command("disable");
}
