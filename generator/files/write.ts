import { randomUUID } from "node:crypto";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, MonoconError } from "../errors.ts";
import type { OutputFile } from "./job.ts";

/** Writes every file beside its place before any is moved in, so that a full disk changes nothing. */
export function writeAll(files: readonly OutputFile[], remove: readonly string[]): void {
  const staged: { temporary: string; path: string }[] = [];
  try {
    for (const { path, text } of files) {
      const temporary = join(dirname(path), `.monocon-${randomUUID()}.tmp`);
      mkdirSync(dirname(path), { recursive: true });
      staged.push({ temporary, path });
      writeFileSync(temporary, text, { flag: "wx" });
    }
    // On a disk that ignores case, an orphan may be the very file that a new module replaces.
    for (const path of remove) rmSync(path, { force: true });
    for (const { temporary, path } of staged) renameSync(temporary, path);
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw new MonoconError([{ message: `the output cannot be written: ${messageOf(error)}` }]);
  }
}
