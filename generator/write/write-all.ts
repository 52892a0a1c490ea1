import { randomUUID } from "node:crypto";
import { chmodSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode, messageOf, MonoconError } from "../common/errors.ts";
import { ancestorsOf } from "../common/paths.ts";

export interface FileContent {
  readonly path: string;
  readonly text: string | Uint8Array;
  readonly mode?: number;
}

/** On Windows, a scanner or an editor that has a file open makes it busy for a moment. These add up to about 2.5 seconds. */
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

async function whenFree(change: () => void): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return change();
    } catch (error) {
      if (!["EPERM", "EBUSY", "EACCES"].includes(errorCode(error) ?? "")) throw error;
      await sleep(delay);
    }
  }
  change();
}

function makeFolder(folder: string): void {
  // A recursive mkdir may never end on a drive that is not there.
  const root = ancestorsOf(folder).at(-1) ?? folder;
  if (!existsSync(root)) throw new Error(`there is no drive ${root}`);
  mkdirSync(folder, { recursive: true });
}

/** Writes every file beside its place before any is moved in, so that a full disk changes nothing. */
export async function writeAll(
  files: readonly FileContent[],
  remove: readonly string[],
): Promise<void> {
  const staged: { temporary: string; path: string }[] = [];
  try {
    for (const { path, text, mode } of files) {
      const temporary = join(dirname(path), `.monocon-${randomUUID()}.tmp`);
      makeFolder(dirname(path));
      staged.push({ temporary, path });
      writeFileSync(temporary, text, { flag: "wx" });
      if (mode !== undefined) chmodSync(temporary, mode);
    }
    // On a disk that ignores case, an orphan may be the very file that a new module replaces.
    for (const path of remove) await whenFree(() => rmSync(path, { force: true }));
    for (const { temporary, path } of staged) await whenFree(() => renameSync(temporary, path));
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw new MonoconError([{ message: `the output cannot be written: ${messageOf(error)}` }]);
  }
}
