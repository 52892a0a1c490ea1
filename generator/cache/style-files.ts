import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { errorCode } from "../errors.ts";
import { ancestorsOf } from "../files/job.ts";
import { digestOf } from "./digest.ts";

/** What prettier looks for. A repository's folder ends its search for `.editorconfig`. */
const CONSULTED = /^(\.?prettier(rc|\.config).*|\.editorconfig|package\.(json|yaml)|\.git|\.hg)$/i;

export const isStyleFile = (name: string): boolean =>
  CONSULTED.test(name) && !/^\.(git|hg)$/.test(name);

/** What the file says to prettier, or undefined if that depends on code or on another file. */
function settingsIn(folder: string, name: string): string | undefined {
  if (!isStyleFile(name)) return "";
  if (/[jt]s$|^package\.yaml$/.test(name)) return undefined;
  const text = readFileSync(join(folder, name), "utf8");
  if (name === ".editorconfig") return text;
  const isManifest = name === "package.json";
  const { prettier } = (isManifest ? JSON.parse(text) : {}) as { prettier?: unknown };
  if (isManifest && prettier === undefined) return "";
  const written = isManifest ? JSON.stringify(prettier) : text;
  // One that is a lone string names a shared configuration.
  const isMapping = /^\s*(\{|["']?\w+["']?\s*(:\s|=))/m.test(written);
  return isMapping && !written.includes("plugins") ? written : undefined;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => CONSULTED.test(name));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    throw error;
  }
}

/** The files that may tell prettier how to format what is in `folder`. */
export const styleFilesFor = (folder: string): string[] =>
  [folder, ...ancestorsOf(folder)].flatMap((each) => {
    try {
      return namesIn(each)
        .filter(isStyleFile)
        .map((name) => join(each, name));
    } catch {
      return [];
    }
  });

/**
 * Changes with the files from which prettier takes its settings for `path`, and so saves loading it.
 * Undefined where they do not tell the whole story.
 */
export function styleFilesKey(path: string): string | undefined {
  try {
    const files = ancestorsOf(path).flatMap((folder) =>
      namesIn(folder).map((name) => {
        const settings = settingsIn(folder, name);
        // Only settings can go by the path, so a project may move within a repository that has none.
        return [settings && relative(folder, path), name, settings];
      }),
    );
    return files.flat().includes(undefined) ? undefined : digestOf(JSON.stringify(files));
  } catch {
    return undefined;
  }
}
