import { resolve } from "node:path";
import { ts } from "ts-morph";
import { isInstalled } from "../common/paths.ts";
import { encodingOf } from "../load/decode.ts";
import { type FileRead, fileRead, visibleAt } from "../project/inputs.ts";

/** The disk as the compiler sees it, with a record of every answer. */
export class RecordingDisk {
  readonly reads = new Map<string, FileRead>();
  readonly absent = new Set<string>();
  readonly useCaseSensitiveFileNames = ts.sys.useCaseSensitiveFileNames;
  readonly realpath = ts.sys.realpath;
  readonly #found = new Map<string, ReturnType<typeof visibleAt>>();

  readonly fileExists = (path: string): boolean => Buffer.isBuffer(this.#look(path));

  /** Only a missing package spares many questions. Any other folder may be one that the output is about to make. */
  readonly directoryExists = (path: string): boolean =>
    !isInstalled(path) || this.#look(path) === "folder";

  readonly readFile = (path: string): string | undefined => {
    const bytes = this.#look(path);
    return Buffer.isBuffer(bytes) ? new TextDecoder(encodingOf(bytes)).decode(bytes) : undefined;
  };

  /** Each file is read once, so the compiler sees the very bytes that are recorded. */
  #look(written: string): ReturnType<typeof visibleAt> {
    const path = resolve(written);
    if (this.#found.has(path)) return this.#found.get(path);
    const found = visibleAt(path);
    if (!found) this.absent.add(path);
    else if (found !== "folder") this.reads.set(path, fileRead(path, found));
    this.#found.set(path, found);
    return found;
  }
}
