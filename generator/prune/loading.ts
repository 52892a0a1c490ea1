import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { globSync } from "tinyglobby";
import { ts } from "ts-morph";
import { stemOf } from "../files/job.ts";
import type { Reader } from "./reader.ts";
import { placeOf, type Tracked } from "./scene.ts";
import { isAny } from "./types.ts";

// Ways to load a module that the compiler does not follow.

/** The containers that can be got out of the module which the file at `path` calls `name`. */
function containersBehind({ flows, checker }: Reader, name: string, path: string): Tracked[] {
  const { program, containers } = flows.scene;
  const options = { ...program.getCompilerOptions(), module: ts.ModuleKind.Preserve };
  const { resolvedModule } = ts.resolveModuleName(
    name,
    path,
    { ...options, moduleResolution: ts.ModuleResolutionKind.Bundler },
    ts.sys,
  );
  const file = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
  const module = file && checker.getSymbolAtLocation(file);
  if (module) return flows.holdings.reachableFrom(checker.getTypeOfSymbol(module));
  const stem = stemOf(basename(name));
  return containers.filter(({ declaredIn }) => stemOf(basename(declaredIn)) === stem);
}

/** A `require` or an `import()` that gives `any`. */
export function readLoading(reader: Reader, call: ts.CallExpression | ts.NewExpression): void {
  const [name] = call.arguments ?? [];
  if (!name || !/^(require|import)$/.test(call.expression.getText())) return;
  const type = reader.typeOf(call);
  if (!isAny(reader.checker.getAwaitedType(type) ?? type)) return;
  const { flows } = reader;
  // A computed path counts if it names a module or its folder.
  const isSpelledOut = (step: string): boolean =>
    /["'`]/.test(name.getText()) &&
    name
      .getText()
      .split(/["'`/.$]/)
      .includes(step);
  reader.later(() => {
    const reached = ts.isStringLiteralLike(name)
      ? containersBehind(reader, name.text, call.getSourceFile().fileName)
      : flows.scene.containers.filter(({ declaredIn }) =>
          stemOf(declaredIn).split(/[\\/]/).slice(-2).some(isSpelledOut),
        );
    flows.lose(reached, call, "its module is loaded without types");
  });
}

/** The components of Vue, Svelte and Astro hold code that the compiler cannot read. */
export function readComponents(reader: Reader, cwd: string): void {
  const options = { cwd, absolute: true, ignore: "**/node_modules" };
  for (const path of globSync("**/*.{vue,svelte,astro,mdx}", options).sort()) {
    const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
    for (const { 1: name = "", index } of file.text.matchAll(
      /\b(?:from|import\s*\()\s*["'](.+?)["']/g,
    ))
      reader.later(() => {
        for (const container of containersBehind(reader, name, path))
          container.lost ??= { ...placeOf(file, index), how: "a component may use it" };
      });
  }
}
