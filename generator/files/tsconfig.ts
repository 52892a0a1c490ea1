import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Problem } from "../errors.ts";
import { compiler } from "../print/compiler.ts";
import { ancestorsOf, displayed } from "./job.ts";
import type { PlannedJob } from "./read-schemas.ts";

/** The nearest tsconfig.json to `module` and its target, if it emits for something older than ES2022. */
export function olderTsconfig(module: string): { path: string; target: string } | undefined {
  const path = ancestorsOf(module)
    .map((folder) => join(folder, "tsconfig.json"))
    .find((each) => existsSync(each));
  if (path === undefined) return undefined;
  const ts = compiler();
  const readFile = (file: string): string | undefined => {
    try {
      return readFileSync(file, "utf8");
    } catch {
      return undefined;
    }
  };
  // A broken one is the compiler's to report.
  const config: unknown = ts.readConfigFile(path, readFile).config ?? {};
  const host = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: (file: string) => readFile(file) !== undefined,
    readFile,
  };
  const { target, noEmit, emitDeclarationOnly } = ts.parseJsonConfigFileContent(
    config,
    host,
    dirname(path),
  ).options;
  const isOlder =
    target !== undefined && target < ts.ScriptTarget.ES2022 && !noEmit && !emitDeclarationOnly;
  return isOlder ? { path, target: ts.ScriptTarget[target] } : undefined;
}

export function targetWarnings(
  { schema, module, declarations, plan }: PlannedJob,
  cwd: string,
): Problem[] {
  const older =
    declarations === undefined &&
    plan.target === undefined &&
    plan.containers.length > 0 &&
    olderTsconfig(module);
  if (!older) return [];
  const message = `${displayed(cwd, older.path)} compiles to ${older.target}, which halves the speed of private fields. Write "target: es2020" at the top of this schema, or "target: es2022" to say that you mean it.`;
  return [{ file: displayed(cwd, schema), line: 1, column: 1, message }];
}
