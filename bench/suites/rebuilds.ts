import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BIN, inNewFolder } from "../harness/commands.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";

const SCHEMAS = 6;

const schemaOf = (at: number, value: string): string => `containers:
  Cells${at}: { kind: map, key: { struct: { x: i32, y: i32 } }, value: ${value} }
  Names${at}: { kind: set, element: string, identity: ascii-case-insensitive }
`;

/** Times one run of the command in a project of six schemas, after `prepare`. */
const running = (prepare: (cwd: string, run: () => void) => string[] | undefined): Contender =>
  inNewFolder((cwd) => {
    const run = (...flags: string[]): void =>
      void execFileSync(process.execPath, [BIN, ...flags], { cwd });
    mkdirSync(join(cwd, "schemas"));
    writeFileSync(join(cwd, "package.json"), "{}");
    for (let at = 0; at < SCHEMAS; at++)
      writeFileSync(join(cwd, `schemas/${at}.yaml`), schemaOf(at, "u16"));
    const flags = prepare(cwd, run) ?? [];
    return () => run(...flags);
  });

const first = (): undefined => undefined;
const again = (_: string, run: () => void): undefined => void run();

function edited(cwd: string, run: () => void): undefined {
  run();
  writeFileSync(join(cwd, "schemas/0.yaml"), schemaOf(0, "u32"));
}

const suite = (
  name: string,
  title: string,
  prepare: typeof edited,
  others: Record<string, Contender>,
): Suite => ({
  name: `rebuild-${name}`,
  title: `The generator on six schemas, ${title}`,
  unit: "s",
  cases: [0],
  coldRounds: 3,
  contenders: {
    [OURS]: running(prepare),
    ...others,
  },
  comparisons: Object.keys(others).map((opponent) => versus(opponent)),
});

const API = `import { z } from "zod";
export const query = z.object({ name: z.string(), page: z.number().optional(), sort: z.enum(["due", "title"]) });
`;
const DERIVED = "{ derive: { from: ../api.js, name: query } }";
const BY_HAND =
  "{ struct: { name: string, page: { optional: f64 }, sort: { enum: [due, title] } } }";

/** Gives every schema one more map, under that key. */
const withKey =
  (key: string, then: typeof edited) =>
  (cwd: string, run: () => void): undefined => {
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(resolve("node_modules/zod"), join(cwd, "node_modules/zod"));
    writeFileSync(join(cwd, "api.ts"), API);
    for (let at = 0; at < SCHEMAS; at++)
      appendFileSync(
        join(cwd, `schemas/${at}.yaml`),
        `  Queries${at}: { kind: map, key: ${key}, value: u8 }\n`,
      );
    then(cwd, run);
  };

export const suites: Suite[] = [
  suite("idle", "nothing to do", again, {
    "a first run": running(first),
    "`--help`": running(() => ["--help"]),
  }),
  suite("edit", "one edited", edited, { "a first run": running(first) }),
  suite("derive", "with keys derived from zod", withKey(DERIVED, first), {
    "the same written by hand": running(withKey(BY_HAND, first)),
  }),
  suite("derive-idle", "with keys derived from zod and nothing to do", withKey(DERIVED, again), {
    "`--help`": running(() => ["--help"]),
  }),
];
