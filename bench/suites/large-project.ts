import { execFileSync, spawn } from "node:child_process";
import { on, once } from "node:events";
import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BIN, inNewFolder } from "../harness/commands.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";

const TSC = resolve("node_modules/typescript/bin/tsc");

const FILES = 1000;
const FUNCTIONS = 10;

const nameOf = (at: number): string => `part${at % 40}/file${at}`;

const functionOf = (at: number, step: number): string => `
export function total${at}_${step}(rows: readonly Row${at}[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const { name, count = ${step} } of rows.filter((row) => row.tags.length > 0)) {
    totals.set(name, (totals.get(name) ?? 0) + count);
  }
  return totals;
}
`;

/** About a hundred lines, which import two earlier files. */
function sourceOf(at: number): string {
  const earlier = at < 3 ? [] : [Math.floor(at / 2), Math.floor(at / 3) - 1];
  return `${earlier.map((other) => `import type { Row${other} } from "../${nameOf(other)}.js";`).join("\n")}
import { z } from "zod";

export const query${at} = z.object({
  name: z.string(),
  page: z.number().optional(),
  sort: z.enum(["due", "title"]),
});

export interface Row${at} {
  name: string;
  count?: number;
  tags: string[];
  ${earlier.map((other) => `row${other}?: Row${other};`).join("\n  ")}
}
${Array.from({ length: FUNCTIONS }, (_, step) => functionOf(at, step)).join("")}`;
}

const DERIVED = 500;

function writeProject(cwd: string): void {
  const write = (name: string, text: string): void => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  };
  const compilerOptions = {
    module: "nodenext",
    types: ["node"],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
  };
  write("package.json", '{ "type": "module" }');
  write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  for (let at = 0; at < FILES; at++) write(`src/${nameOf(at)}.ts`, sourceOf(at));
  const key = `{ derive: { from: ../src/${nameOf(DERIVED)}.js, name: query${DERIVED} } }`;
  write("schemas/a.yaml", `containers: { Hits: { kind: map, key: ${key}, value: u32 } }`);
  mkdirSync(join(cwd, "node_modules/@types"), { recursive: true });
  for (const name of ["node_modules/zod", "node_modules/@types/node"])
    symlinkSync(resolve(name), join(cwd, name));
}

const command = (script: string, runsBefore = 0): Contender =>
  inNewFolder((cwd) => {
    writeProject(cwd);
    const run = (): unknown => execFileSync(process.execPath, [script], { cwd });
    for (let at = 0; at < runsBefore; at++) run();
    return run;
  });

/** From the saving of a file to the report of the run. */
const editing = (at: number): Contender =>
  inNewFolder(async (cwd, onEnd) => {
    writeProject(cwd);
    const watcher = spawn(process.execPath, [BIN, "--watch"], {
      cwd,
      stdio: ["ignore", "pipe", "inherit"],
    });
    onEnd(() => (watcher.kill(), once(watcher, "exit")));
    for await (const [text] of on(watcher.stdout, "data"))
      if (`${text}`.includes("Watching")) break;
    return () => {
      appendFileSync(join(cwd, `src/${nameOf(at)}.ts`), "export const edited = true;\n");
      return once(watcher.stdout, "data");
    };
  });

const suite = (
  name: string,
  title: string,
  ours: Contender,
  opponent: string,
  theirs: Contender,
): Suite => ({
  name: `project-${name}`,
  title: `\`derive\` in a project of 1,000 files, ${title}`,
  unit: "s",
  cases: [0],
  coldRounds: 3,
  contenders: { [OURS]: ours, [opponent]: theirs },
  comparisons: [versus(opponent)],
});

const FIRST = "a first run";

export const suites: Suite[] = [
  suite("first", FIRST, command(BIN), "`tsc --noEmit` of TypeScript 6", command(TSC)),
  suite("idle", "nothing to do", command(BIN, 1), FIRST, command(BIN)),
  suite(
    "edit-other",
    "another file saved under `--watch`",
    editing(FILES - 1),
    FIRST,
    command(BIN),
  ),
  suite("edit-own", "the type's file saved under `--watch`", editing(DERIVED), FIRST, command(BIN)),
];
