import { openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect, types } from "node:util";
import { deserialize } from "node:v8";
import { compileFunction } from "node:vm";
import { messageOf } from "../../../common/errors.ts";
import { LIMITS } from "../../../common/limits.ts";
import { importFrom } from "../../../load/import.ts";
import { NEWS, type News, type Request, type Row, ROWS, send } from "./messages.ts";
import { recordFiles } from "./recording.ts";

// The program that runs a `read` function.

const BATCH = 256;

const { folder, schema, read, bytes, check, mostRows } = deserialize(readFileSync(0)) as Request;
const checked = compileFunction(check)() as (item: unknown) => Row;
const newsFile = openSync(join(folder, NEWS), "w");
const rowsFile = openSync(join(folder, ROWS), "w");
const tell = (news: News): void => void send(newsFile, news);
const refuse = (message: string): News => ({ kind: "problem", message });

async function sendRows(): Promise<News> {
  const { from, name } = read;
  const relax = recordFiles(tell);
  const module = await importFrom(schema, from);
  relax();
  // Node finds only some of the names that CommonJS exports.
  const rowsOf = module[name] ?? Object(module["default"])[name];
  if (typeof rowsOf !== "function") return refuse(`${from} exports no function "${name}".`);
  const rows = await (bytes ? rowsOf(new Uint8Array(bytes)) : rowsOf());
  if (typeof rows !== "object" || !(rows?.[Symbol.iterator] ?? rows?.[Symbol.asyncIterator]))
    return refuse(
      `"${name}" must give an iterable or an async iterable, not ${inspect(rows, { depth: -1, maxStringLength: 40 })}.`,
    );
  const batch: Row[] = [];
  let [count, problems, sent] = [0, 0, 0];
  for await (const item of rows) {
    if (++count > mostRows || sent > LIMITS.readBytes) return { kind: "too many" };
    try {
      batch.push(checked(item));
    } catch (error) {
      tell(refuse(`item ${count} of "${name}": ${messageOf(error).replace(/^Table: /, "")}.`));
      if (++problems === LIMITS.dataProblems) break;
    }
    if (batch.length === BATCH) sent += send(rowsFile, batch.splice(0));
  }
  if (sent + send(rowsFile, batch) > LIMITS.readBytes) return { kind: "too many" };
  return count > 0
    ? { kind: "done" }
    : refuse(`"${name}" gave no rows, and a constant table needs one or more.`);
}

/** Ends at once, whatever timers or sockets the function has left. */
function end(news: News): never {
  tell(news);
  process.exit();
}

const fail = (error: unknown): never =>
  end({
    kind: "problem",
    message: `"${read.name}" failed: ${types.isNativeError(error) ? String(error) : inspect(error)}`,
    stack: types.isNativeError(error) ? error.stack : undefined,
  });

// The user's own frame may lie far below a library's.
Error.stackTraceLimit = 100;
process.on("uncaughtException", fail);
sendRows().then(end, fail);
