import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { subset } from "semver";
import { expect, inject, test } from "vitest";
import { blocksOf } from "../support/docs.ts";
import { output, project, ROOT } from "../support/project.ts";
import { tool } from "./tools.ts";

/** A user's shell has none of what npm sets for a script. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|INIT_CWD|VITEST)/.test(name),
  ),
);

const shell = (cwd, script) => output("bash", ["-ec", script], { cwd, env });

/** What a fresh clone would hold if the working tree were committed. */
function freshClone() {
  const clone = project();
  for (const file of output("git", [
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ]).split("\0")) {
    if (file && existsSync(ROOT + file)) cpSync(ROOT + file, clone.path(file));
  }
  shell(
    clone.cwd,
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm test",
  );
  return clone;
}

let tarball;

function packed() {
  const folder = inject("sharedFolder");
  tarball ??= output("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder]);
  return join(folder, tarball.trim());
}

test.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(freshClone().cwd)}`],
])("installed from %s, the package runs every command of docs/cli.md", (_, source) => {
  const { cwd, has } = project({ "package.json": '{ "type": "module", "private": true }' });
  output("npm", ["install", "--save-dev", "--no-audit", "--no-fund", source()], { cwd, env });
  expect(shell(cwd, blocksOf("docs/cli.md", "sh").join(""))).toMatch(
    /3 passed, 0 failed, 0 skipped/,
  );
  expect([has("node_modules/monocon/schema.json"), has("node_modules/redis")]).toEqual([
    true,
    false,
  ]);
  const script =
    'console.log(Object.keys(await import("monocon")).join(), typeof (await import("monocon/plugin")).default.vite)';
  expect(output(process.execPath, ["--input-type=module", "-e", script], { cwd })).toBe(
    "MonoconError,check,generate,prune,verify,watch function\n",
  );
});

test("the commands of docs/getting-started.md lead from an empty folder to a passing check", () => {
  const page = "docs/getting-started.md";
  const files = [...blocksOf(page, "yaml"), ...blocksOf(page, "ts")].flatMap((text) => {
    const name = /^(?:#|\/\/) (\S+\.\w+)\n/.exec(text)?.[1];
    return name ? [[name, text]] : [];
  });
  const { cwd } = project(Object.fromEntries(files));
  expect(shell(cwd, `cp ${packed()} .\n${blocksOf(page, "sh").join("")}`)).toMatch(
    /^2 visits$[^]*2 passed, 0 failed[^]*up to date/m,
  );
});

test("the README's commands for a user give a module", () => {
  const { cwd, has } = project({
    "package.json": '{ "private": true }',
    "schemas/world.yaml": blocksOf("README.md", "yaml")[0],
  });
  shell(cwd, `cp ${packed()} .\n${blocksOf("README.md", "sh")[0]}`);
  expect(has("generated/world.ts")).toBe(true);
});

test("the pages in the package link only to files that are in it", () => {
  const [{ files }] = JSON.parse(
    output("npm", ["pack", "--ignore-scripts", "--dry-run", "--json"]),
  );
  const paths = files.map(({ path }) => path);
  const targets = paths
    .filter((path) => path.endsWith(".md"))
    .flatMap((page) =>
      Array.from(readFileSync(ROOT + page, "utf8").matchAll(/\]\(([^)#]+)/g), ([, file]) =>
        posix.join(posix.dirname(page), file),
      ),
    );
  expect(paths).toContain("CHANGELOG.md");
  expect(targets).toContain("docs/api.md");
  expect(targets.filter((target) => !paths.includes(target))).toEqual([]);
});

test("engines promises no Node that a dependency excludes", () => {
  const { packages } = JSON.parse(readFileSync(`${ROOT}package-lock.json`, "utf8"));
  const { engines } = JSON.parse(readFileSync(`${ROOT}package.json`, "utf8"));
  const narrower = Object.entries(packages).filter(
    ([, each]) => !each.dev && !each.optional && !subset(engines.node, each.engines?.node ?? "*"),
  );
  expect(narrower.map(([name]) => name)).toEqual([]);
});

const MANAGERS = {
  pnpm: `node ${tool("pnpm/bin/pnpm.cjs")}`,
  bun: tool("@oven/bun-linux-x64/bin/bun"),
  yarn: `node ${tool("@yarnpkg/cli-dist/bin/yarn.js")}`,
};

test.each(Object.entries(MANAGERS))(
  "%s installs the tarball, and init, data and types from a package, and verify work",
  (name, command) => {
    const { cwd, read, has } = project({
      "package.json": '{ "type": "module", "private": true }',
      ...(name === "yarn" && { "yarn.lock": "" }),
      "schemas/keys.ts": "export const form = (text: string): string => text.trim();",
      "lists/package.json": JSON.stringify({
        name: "lists",
        version: "1.0.0",
        type: "module",
        dependencies: { "@types/geojson": "*" },
        exports: { ".": "./index.js", "./short.txt": { import: "./a.txt" } },
      }),
      "lists/index.js": 'export default ["imported"];',
      "lists/index.d.ts":
        'import type { Point } from "geojson"; export interface Place { at: Point }',
      "tsconfig.json": '{ "compilerOptions": { "module": "nodenext" } }',
      "schemas/types.yaml": `types:
        Place: { derive: { from: lists, name: Place } }
        Address: { derive: { from: "node:net", name: AddressInfo } }
containers:
        D: { kind: map, key: Place, value: Address }`,
      "lists/a.txt": "exported",
      "lists/b.txt": "hidden",
      "schemas/rows.ts": 'import list from "lists"; export const rows = (): string[] => list;',
      "schemas/data.yaml": `containers:
        A: { kind: set, element: string, data: lists/short.txt }
        B: { kind: set, element: string, data: lists/b.txt }
        C: { kind: set, element: string, data: { read: { from: ./rows.js, name: rows } } }`,
      "schemas/own.yaml":
        "containers: { Own: { kind: set, element: string, identity: { from: ./keys.js, canonical: form } } }",
    });
    const script = `
    export YARN_NPM_REGISTRY_SERVER="$(npm config get registry)" YARN_ENABLE_TELEMETRY=0 YARN_ENABLE_IMMUTABLE_INSTALLS=0
    export BUN_CONFIG_REGISTRY="$YARN_NPM_REGISTRY_SERVER"
    cp ${packed()} monocon.tgz
    tar czf lists.tgz --transform s/^lists/package/ lists
    ${command} add -D ./monocon.tgz ./lists.tgz @types/node@20
    for task in init generate --check "verify --runs 2"; do ${command} monocon $task; done`;
    expect(shell(cwd, script)).toMatch(/8 passed, 0 failed/);
    expect(read("generated/data.ts")).toMatch(/"exported"[^]*"hidden"[^]*"imported"/);
    expect(read("generated/types.ts")).toMatch(/\.coordinates[^]*\.family/);
    expect(has(`schemas/${/\$schema=(.*)/.exec(read("schemas/containers.yaml"))[1]}`)).toBe(true);
  },
);

test("publint and arethetypeswrong find nothing", () => {
  const file = packed();
  expect(output(process.execPath, [tool("publint/src/cli.js"), "run", "--strict", file])).toMatch(
    /All good/,
  );
  expect(
    output(process.execPath, [
      tool("@arethetypeswrong/cli/dist/index.js"),
      file,
      "--profile",
      "esm-only",
    ]),
  ).toMatch(/monocon\/plugin/);
});

test("in a fresh clone, the README's command shows the demo and changes nothing, and the benchmark runs", () => {
  const { cwd } = freshClone();
  expect(shell(cwd, blocksOf("README.md", "sh")[1])).toMatch(
    /distinct word pairs[^]*\d+ {2}\w+ \w+/,
  );
  expect(shell(cwd, "npm run -s bench -- tiny --rounds 1")).toMatch(/make and fill .*×/);
  expect(shell(cwd, "git status --porcelain")).toBe("");
});
