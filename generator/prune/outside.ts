import { existsSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { ts } from "ts-morph";
import { hasBanner } from "../project/banner.ts";
import { ancestorsOf, isInside, packageOf, realPathOf, withSlashes } from "../common/paths.ts";
import { stemOf } from "../project/job.ts";
import { markUntyped, type Reader } from "./handovers.ts";
import {
  type Findings,
  keepWhole,
  SEEN_BY_LIBRARIES,
  type TextFile,
  type Tracked,
} from "./needs.ts";
import { type Ground, WHOLE } from "./whole.ts";
import * as disk from "./workspace.ts";

// Code that may use a container where no type shows it: other files, and the users of a package.

interface Module {
  readonly path: string;
  /** The path as an import may spell it. */
  readonly bare: string;
  /** The containers in those exports whose names are wanted. */
  held(isWanted?: (name: string) => boolean): Tracked[];
}

const stem = (path: string): string => stemOf(withSlashes(path).replace(/\?.*|(?<=\.[jt]s)x$/, ""));
const bareOf = (path: string): string => stem(path).replace(/\/index$/, "");
const heldBy = (modules: readonly Module[]): Tracked[] => modules.flatMap((each) => each.held());

function moduleOf({ scene, holdings }: Reader, file: ts.SourceFile): Module {
  const path = realPathOf(resolve(file.fileName));
  const held: Module["held"] = (isWanted = () => true) => {
    const wanted = scene.exportsOf(file).filter(([name]) => isWanted(name));
    // One that has lost its type may be inside any object.
    const untyped = scene.findings.containers.filter((each) => each.untypedAt && wanted.length > 0);
    return [...wanted.flatMap(([, type]) => holdings.of(type)), ...untyped];
  };
  return { path, bare: bareOf(path), held };
}

function spelledIn(text: string, modules: readonly Module[]): Tracked[] {
  const words = new Set(text.match(/[\w$]+/g));
  return modules.flatMap((module) => module.held((name) => words.has(name)));
}

/** What `file` may get by importing `name`, which may be an alias or lead to what a build has made. */
function reachedBy(name: string, file: TextFile, modules: readonly Module[]): Tracked[] {
  if (disk.isComponent(name) || /\.(s?css|less|json|svg|png|jpe?g|wasm)\b/.test(name)) return [];
  if (name.startsWith(".")) {
    const target = bareOf(realPathOf(resolve(dirname(file.fileName), name)));
    const exact = modules.filter(({ bare }) => bare === target);
    // A file that is not in the program answers for itself, unless it was built from one that is.
    const isSource = existsSync(`${target}.ts`) || existsSync(`${target}/index.ts`);
    const shared = ancestorsOf(file.fileName).find((folder) => isInside(folder, target)) ?? target;
    if (exact.length > 0 || isSource || !modules.some(({ path }) => path.startsWith(shared + sep)))
      return heldBy(exact);
  } else if (disk.isThirdParty(name, file.fileName)) return [];
  const last = `/${basename(bareOf(name))}`;
  const alike = modules.filter(({ bare }) => bare.endsWith(last));
  return alike.length > 0 ? heldBy(alike) : spelledIn(`${file.text} default`, modules);
}

/** The modules behind an entry of a package, which is often built from `src/` into `dist/`. */
function behind(
  entry: string,
  folder: string,
  modules: readonly Module[],
  code: readonly string[],
): Module[] {
  const steps = stem(join(entry))
    .replace(/[^\w*/]/g, "\\$&")
    .replaceAll("*", ".*")
    .split("/");
  const tails = steps.map((_, at) => steps.slice(at).join("/"));
  const pattern = new RegExp(`^((src|lib|source)/)?(${tails.join("|")})(/index)?$`);
  const isSource = (path: string): boolean => pattern.test(stem(relative(folder, path)));
  const own = modules.filter(({ path }) => isInside(folder, path));
  const sources = own.filter(({ path }) => isSource(path));
  const built = join(folder, entry);
  // A bundle whose name tells nothing may hold any module. What is missing at the top is npm's default.
  const isKnown =
    sources.length > 0 || code.some((path) => isSource(path) && stem(path) !== stem(built));
  return isKnown || (dirname(entry) === "." && !existsSync(built)) ? sources : own;
}

const groundFor = (path: string): Ground =>
  disk.isComponent(path)
    ? WHOLE.component
    : /\.[cm]?jsx?$/.test(path)
      ? WHOLE.unreadScript
      : WHOLE.unreadFile;

const COMPUTED = /[\w$)\].]\[(?!\s*(\d+|"\w*"|'\w*')\s*\])|\b(eval|import|require)\b/;

/** A loop, a spread, an array pattern, or a value that is passed on. */
const WALKING = /\bof\b|\.\.\.|\]\s*=|=>|[(,:]\s*[A-Za-z_$]/;

/** The members that a page can ask for, if its `code` is plain scripts that import nothing and spell each name out. */
function askedByPage(page: TextFile, code: string): string[] | undefined {
  if (!disk.hasOnlyScripts(page) || COMPUTED.test(code)) return undefined;
  return [...(code.match(/[\w$]+/g) ?? []), ...(WALKING.test(code) ? SEEN_BY_LIBRARIES : [])];
}

/** `unresolved` has what the programs import where the compiler finds no module of theirs. */
export function readOutside(
  readers: readonly Reader[],
  unresolved: readonly ts.Expression[],
  { containers }: Findings,
  cwd: string,
): void {
  const modules = readers.flatMap((reader) =>
    reader.scene.filesOf("own", "generated").map((file) => moduleOf(reader, file)),
  );
  for (const name of unresolved) {
    // A computed path counts if it names a module or its folder.
    const [, ...steps] = name.getText().split(/["'`/.$]/);
    const isNamed = ({ bare }: Module): boolean =>
      [bare, dirname(bare)].some((path) => steps.includes(basename(path)));
    if (!ts.isStringLiteralLike(name) || name.text.includes("*"))
      markUntyped(heldBy(modules.filter(isNamed)), name);
    else markUntyped(reachedBy(name.text, name.getSourceFile(), modules), name);
  }

  const code = disk.codeAround(cwd);
  for (const folder of new Set(modules.flatMap(({ path }) => packageOf(path) ?? []))) {
    const file = disk.readText(join(folder, "package.json"));
    for (const entry of disk.entriesOf(folder)) {
      const at = Math.max(file.text.indexOf(`"${entry}"`), 0);
      keepWhole(heldBy(behind(entry, folder, modules, code)), [file, at, ...WHOLE.exported]);
    }
  }

  const inProgram = new Set(modules.map(({ path }) => path));
  const untyped = containers.filter(({ untypedAt }) => untypedAt);
  for (const shown of code.filter((path) => !inProgram.has(path)).map(disk.readText)) {
    const file = disk.codeOf(shown);
    const start = file.text.search(/\S/);
    if (start < 0 || hasBanner(file.text)) continue;
    const ground = groundFor(file.fileName);
    for (const [name, position] of disk.importsOf(file))
      keepWhole(reachedBy(name, file, modules), [shown, position, ...ground]);
    if (!disk.isComponent(file.fileName)) continue;
    // A framework may import for a component, or hand it whatever it was given. A bundle may make a global.
    const reached = [...spelledIn(file.text, modules), ...untyped];
    const asked = askedByPage(shown, file.text);
    if (!asked) keepWhole(reached, [shown, start, ...ground]);
    else for (const { needs } of reached) needs.keep(asked, [shown, start, "a page may use it"]);
  }
}
