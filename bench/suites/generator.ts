import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { type Contender, OURS, type Suite } from "../harness/suite.ts";

const BIN = resolve("generator/bin.js");

const KINDS = [
  "{ kind: map, key: { struct: { x: i32, y: i32, z: i32 } }, value: u16 }",
  "{ kind: set, element: string, identity: ascii-case-insensitive }",
  "{ kind: array, element: f32, size: 64 }",
  "{ kind: map, key: u64, value: f64, order: any }",
];

const schemaOf = (count: number): string =>
  [
    "containers:",
    ...Array.from({ length: count }, (_, at) => `  Container${at}: ${KINDS[at % KINDS.length]}`),
  ].join("\n");

const constantOf = (count: number): string =>
  `containers:\n  Words:\n    kind: map\n    key: string\n    value: u32\n    entries:\n${Array.from({ length: count }, (_, at) => `      word${at.toString(36)}: ${at}\n`).join("")}`;

/** Runs `use` in a new project that has this schema. */
function inProject(schema: string, use: (folder: string) => number): number {
  const folder = mkdtempSync(join(tmpdir(), "monocon-bench-"));
  try {
    mkdirSync(join(folder, "schemas"));
    writeFileSync(join(folder, "schemas/all.yaml"), schema);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function secondsFor(cwd: string, ...flags: string[]): number {
  const start = performance.now();
  execFileSync(process.execPath, [BIN, ...flags], { cwd });
  return (performance.now() - start) / 1000;
}

const recording =
  (figures: Readonly<Record<string, () => number>>): Contender =>
  () =>
  (watch) => {
    for (const [name, measure] of Object.entries(figures)) watch.record(name, 1, measure(), 0);
  };

const generating = recording({
  "`--help`": () => secondsFor(".", "--help"),
  "one container": () => inProject(schemaOf(1), secondsFor),
  "100 containers": () => inProject(schemaOf(100), secondsFor),
  "1,000 containers": () => inProject(schemaOf(1000), secondsFor),
  "a constant table of 10,000": () => inProject(constantOf(10_000), secondsFor),
});

function bundledBytes(folder: string): number {
  secondsFor(folder);
  const stdin = { contents: 'export { Used } from "./generated/all.ts";', resolveDir: folder };
  return gzipSync(
    buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles[0]
      ?.contents ?? "",
    { level: 9 },
  ).length;
}

const USED = "\n  Used: { kind: map, key: i32, value: i32 }";

const used =
  (key: string, rest = ""): (() => number) =>
  () =>
    inProject(`containers:\n  Used: { kind: map, key: ${key}, value: u16${rest} }`, bundledBytes);
const VOXEL = "{ struct: { x: i32, y: i32, z: i32 } }";
const LIST = ", methods: [get, set, has]";

const bundling = recording({
  "3×`i32` key": used(VOXEL),
  "3×`i32` key, with `methods`": used(VOXEL, LIST),
  "`string` key, with `methods`": used("string", LIST),
  "`i32 → i32`, from a module of its own": () => inProject(schemaOf(0) + USED, bundledBytes),
  "`i32 → i32`, from among 20 unused ones": () => inProject(schemaOf(20) + USED, bundledBytes),
});

/** What the generated modules of the ports add to a bundle. */
const portBytes: Contender = () => (watch) => {
  for (const name of ["vertices", "edges", "groups", "tokens"]) {
    const { outputFiles } = buildSync({
      entryPoints: [`bench/generated/ports/${name}.ts`],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    watch.record(name, 1, gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length, 0);
  }
};

export const suites: Suite[] = [
  {
    name: "generator",
    title: "Running the generator",
    unit: "s",
    cases: [0],
    coldRounds: 1,
    contenders: { [OURS]: generating },
    comparisons: [],
  },
  {
    name: "bundle",
    title: "One map, minified and gzipped",
    unit: "bytes",
    cases: [0],
    coldRounds: 1,
    contenders: { [OURS]: bundling },
    comparisons: [],
  },
  {
    name: "bundle-ports",
    title: "The containers of the ports, minified and gzipped",
    unit: "bytes",
    cases: [0],
    coldRounds: 1,
    contenders: { [OURS]: portBytes },
    comparisons: [],
  },
];
