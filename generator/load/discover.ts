import { statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { MonoconError, type Problem } from "../common/errors.ts";
import { DEFAULT_SCHEMAS, type Settings } from "../project/options.ts";
import { dataAmong } from "./data-files.ts";
import { displayed, isInside } from "../common/paths.ts";
import { type Job, outputsOf } from "../project/job.ts";

const SCHEMA_EXTENSION = /\.(ya?ml|json)$/i;

/** Files with a schema's extension that a folder of schemas may well hold. */
const OTHER_FILES = /^(package(-lock)?|[tj]sconfig(\..*)?)\.json$/;

export const looksLikeSchema = (path: string): boolean =>
  SCHEMA_EXTENSION.test(path) && !OTHER_FILES.test(basename(path));

function kindOf(path: string): "folder" | "file" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

/** The file or folder under which everything that `path` can match lies. */
export function baseOf(cwd: string, path: string): string {
  if (kindOf(resolve(cwd, path))) return resolve(cwd, path);
  const segments = path.split("/");
  const dynamic = segments.findIndex((segment) => segment !== "" && isDynamicPattern(segment));
  return resolve(cwd, dynamic < 0 ? path : segments.slice(0, dynamic).join("/"));
}

/** Installed packages are searched only where the pattern names their folder. */
const search = (pattern: string, cwd: string): string[] =>
  globSync(pattern, {
    cwd,
    absolute: true,
    ignore: [
      `**/${"node_modules/**/".repeat(pattern.split("node_modules").length - 1)}node_modules/**`,
    ],
  })
    .map((file) => resolve(file))
    .filter(looksLikeSchema)
    .sort();

/** The schemas that `path` matches, and the folder that their output mirrors. */
function match({ cwd, usualPaths }: Settings, path: string): { root: string; schemas: string[] } {
  const base = baseOf(cwd, path);
  const kind = kindOf(resolve(cwd, path));
  if (kind === "folder") return { root: base, schemas: search("**/*", base) };
  if (kind === undefined)
    return { root: base, schemas: isDynamicPattern(path) ? search(path, cwd) : [] };
  // Naming one of the usual schemas gives the module that a whole run would.
  const usual = [...usualPaths, DEFAULT_SCHEMAS].map((each) => baseOf(cwd, each));
  return {
    root: usual.find((folder) => folder !== base && isInside(folder, base)) ?? dirname(base),
    schemas: SCHEMA_EXTENSION.test(base) ? [base] : [],
  };
}

export async function discover(settings: Settings, mayBeEmpty = false): Promise<Job[]> {
  const { paths, out, emit, cwd } = settings;
  const problems: Problem[] = [];
  const jobs = new Map<string, Job>();
  const schemaByStem = new Map<string, string>();
  const matches = paths.map((path) => ({ path, ...match(settings, path) }));
  const data = await dataAmong(matches.flatMap(({ schemas }) => schemas));
  for (const { path, root, schemas } of matches) {
    if (schemas.length === 0 && !(mayBeEmpty && kindOf(root) === "folder")) {
      const advice =
        path === DEFAULT_SCHEMAS
          ? 'Run "monocon init" for a starter, or give a path.'
          : "Check the path.";
      problems.push({ message: `"${path}" matches no .yaml, .yml or .json schema. ${advice}` });
    }
    for (const schema of schemas.filter((file) => !jobs.has(file) && !data.includes(file))) {
      const stem = join(out, relative(root, schema)).replace(SCHEMA_EXTENSION, "");
      const job = { schema, ...outputsOf(stem, emit) };
      const file = displayed(cwd, schema);
      const folded = stem.normalize("NFC").toLowerCase();
      const rival = schemaByStem.get(folded);
      if (rival !== undefined) {
        problems.push({
          file,
          message: `this and ${rival} would both write the same file, ${displayed(cwd, job.module)} (some disks ignore letter case). Rename one.`,
        });
      } else if (folded.endsWith(".d")) {
        problems.push({
          file,
          message: "its module would be taken for a declaration file. Remove the .d from its name.",
        });
      }
      schemaByStem.set(folded, file);
      jobs.set(schema, job);
    }
  }
  if (problems.length > 0) throw new MonoconError(problems);
  return [...jobs.values()];
}
