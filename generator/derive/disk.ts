import { ts } from "ts-morph";
import { resolve } from "node:path";
import { digestOfFile } from "../cache/digest.ts";
import type { FileRead } from "../cache/record.ts";
import { isInstalled, visibleAt } from "../cache/visible.ts";
import { realPathOf } from "../files/links.ts";

/** The disk as the compiler sees it, with a record of every answer. */
export class RecordingDisk {
  readonly reads = new Map<string, FileRead>();
  readonly absent = new Set<string>();
  readonly useCaseSensitiveFileNames = ts.sys.useCaseSensitiveFileNames;
  readonly realpath = ts.sys.realpath;

  readonly fileExists = (written: string): boolean => {
    const path = resolve(written);
    if (this.reads.has(path)) return true;
    const digest = this.#look(path) === "file" ? digestOfFile(path) : undefined;
    if (digest !== undefined) this.reads.set(path, { path, realPath: realPathOf(path), digest });
    return digest !== undefined;
  };

  /** Only a missing package spares many questions. Any other folder may be one that the output is about to make. */
  readonly directoryExists = (path: string): boolean =>
    !isInstalled(path) || this.#look(resolve(path)) === "folder";

  readonly readFile = (path: string): string | undefined =>
    this.fileExists(path) ? ts.sys.readFile(path) : undefined;

  #look(path: string): ReturnType<typeof visibleAt> {
    const found = this.absent.has(path) ? undefined : visibleAt(path);
    if (!found) this.absent.add(path);
    return found;
  }
}
