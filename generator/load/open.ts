import { readFileSync, realpathSync, statSync } from "node:fs";
import { errorCode, messageOf } from "../common/errors.ts";
import { LIMITS, spelled } from "../common/limits.ts";
import { displayed } from "../common/paths.ts";

export interface SchemaFile {
  readonly path: string;
  /** Tells two files apart, whatever links lead to them. */
  readonly realPath: string;
  /** The path as messages show it. */
  readonly shown: string;
  readonly bytes: Uint8Array;
}

/** Reads the file at a path, or gives the reason why it cannot. */
export type Opener = (path: string, isData?: boolean) => SchemaFile | string;

export function openSchema(path: string, cwd: string, isData = false): SchemaFile | string {
  try {
    const { size } = statSync(path);
    const most = isData ? LIMITS.dataBytes : LIMITS.fileBytes;
    if (size > most)
      return `the file has ${spelled(size)} bytes, and the limit is ${spelled(most)}. ${isData ? 'Split it, or call "pack" of a table with "storage: packed" from a script.' : 'Split it, or move its entries to a "data" file.'}`;
    return {
      path,
      realPath: realpathSync.native(path),
      shown: displayed(cwd, path),
      bytes: readFileSync(path),
    };
  } catch (error) {
    if (!errorCode(error)) throw error;
    return errorCode(error) === "ENOENT"
      ? `there is no file ${displayed(cwd, path)}.`
      : `the file cannot be read: ${messageOf(error)}`;
  }
}
