import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { serialize } from "node:v8";
import type { TablePlan } from "../../../../templates/plan/index.ts";
import { itemCheckFor } from "../../../../templates/storage/packed/writer.ts";
import { quietly } from "../../../common/errors.ts";
import { LIMITS } from "../../../common/limits.ts";
import { isInstalled } from "../../../common/paths.ts";
import { scriptOf } from "../../../link/evaluate.ts";
import { loaderFlags } from "../../../load/loader-flags.ts";
import type { SourceText } from "../../../load/source.ts";
import type { FileRead } from "../../../project/inputs.ts";
import { adviceOnDuplicates, type Collector } from "../collector.ts";
import type { DataAccess } from "../data-access.ts";
import type { ReadSettings } from "../data-settings.ts";
import { destinationOf, TooManyRows } from "../destinations.ts";
import { NEWS, type News, received, type Request, type Row, ROWS } from "./messages.ts";

const CHILD = "../dist/generator/resolve/constant/read/child.js";

/** The first line in a stack that is in one of these files, where the user's own come before those of packages. */
function thrownAt(stack: string, files: readonly FileRead[]): [string, number] | undefined {
  const places = stack.split("\n").flatMap((frame) => {
    const [, before = "", line] = /^(.*?):(\d+):\d+\)?\s*$/.exec(frame) ?? [];
    const file = files.find(({ path }) =>
      [path, path.replaceAll("\\", "/"), pathToFileURL(path).href].some((each) =>
        before.endsWith(each),
      ),
    );
    return file ? [[file.path, Number(line)] as [string, number]] : [];
  });
  return places.find(([path]) => !isInstalled(path)) ?? places[0];
}

/**
 * Runs the function in a process of its own, which loads the code as it is now, shows which files that takes,
 * and can be waited for whether or not the function is asynchronous.
 */
function run(
  request: Omit<Request, "folder">,
  cwd: string | undefined,
): { news: News[]; rows?: Buffer; ending: string } {
  const child = join(createRequire(import.meta.url).resolve("monocon/package.json"), CHILD);
  const folder = mkdtempSync(join(tmpdir(), "monocon-"));
  try {
    const { error, signal } = spawnSync(process.execPath, [...loaderFlags(), child], {
      cwd,
      input: serialize({ ...request, folder }),
      stdio: ["pipe", "inherit", "inherit"],
    });
    const news = quietly(() => [...received<News>(readFileSync(join(folder, NEWS)))]) ?? [];
    const isDone = news.some(({ kind }) => kind === "done");
    return {
      news,
      rows: isDone ? readFileSync(join(folder, ROWS)) : undefined,
      ending: error?.message ?? signal ?? "it exited, or awaits what never comes",
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Fills `collected` with what a `read` function gives, and tells whether all of it could be taken. */
export function readRows(
  source: SourceText,
  { read, place, file }: ReadSettings,
  plan: TablePlan,
  collected: Collector,
  data: DataAccess,
): boolean {
  const opened = file && data.open(file);
  if (file && !opened) return false;
  const request = {
    schema: data.schema,
    read,
    bytes: opened?.bytes,
    check: scriptOf(itemCheckFor(plan)),
    mostRows: destinationOf(plan).mostRows,
  };
  const { news, rows, ending } = run(request, data.cwd);
  const files = news.flatMap((each) => (each.kind === "file" ? each.file : []));
  data.depend(
    files,
    news.flatMap((each) => (each.kind === "absent" ? each.path : [])),
  );
  if (news.some(({ kind }) => kind === "too many")) throw new TooManyRows();

  const problems = news.filter((each) => each.kind === "problem");
  for (const { message, stack = "" } of problems) {
    const [path, line = 1] = thrownAt(stack, files) ?? [];
    const code = path === undefined ? undefined : data.openCode(path);
    const brief = message.replace(/\s*\n[^]*/, "");
    if (code) code.report(code.startOf(line), brief);
    else source.report(place, brief);
  }
  if (problems.length > 0) return false;
  if (!rows) {
    source.report(place, `"${read.name}" ended before its last row: ${ending}.`);
    return false;
  }

  let [count, repeats] = [0, 0];
  for (const batch of received<Row[]>(rows))
    for (const [key, value] of batch) {
      const first = collected.put(key, value, ++count);
      if (first !== undefined && repeats++ < LIMITS.dataProblems)
        source.report(
          place,
          `duplicate key: ${inspect(key, { breakLength: Infinity, maxStringLength: 60 })} in item ${count} of "${read.name}" is the same as that of item ${first}. ${adviceOnDuplicates(plan)}`,
        );
    }
  return repeats === 0;
}
