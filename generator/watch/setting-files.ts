import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ancestorsOf } from "../common/paths.ts";

/** Whether a file may hold settings of monocon or of prettier. One too many only starts an idle run. */
export const isSettingFile = (name: string): boolean =>
  /^(\.?prettier(rc|\.config)|\.editorconfig$|package\.)/i.test(name);

/** Those in `folder` and above it. */
export const settingFilesFor = (folder: string): string[] =>
  [folder, ...ancestorsOf(folder)].flatMap((each) => {
    try {
      return readdirSync(each)
        .filter(isSettingFile)
        .map((name) => join(each, name));
    } catch {
      return [];
    }
  });
