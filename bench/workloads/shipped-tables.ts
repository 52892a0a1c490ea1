import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { LIMITS } from "../../generator/common/limits.ts";
import { DATA_SETS, type DataSet } from "./data-sets.ts";
import { randomSource } from "./random.ts";

/** Each way to ship a table is a module of that name, which exports `isThere`, and for a map `lookUp`. */
export type Way =
  "image" | "rows" | "split" | "parsed" | "inline" | "inline-sorted" | "inline-json" | "searched";

export const folderOf = (dataSet: number, part = "shipped"): string =>
  resolve(`bench/.scratch/${part}/${dataSet}`);

const PROBES = 200_000;

const READ = `const fs = globalThis.process?.getBuiltinModule("node:fs");
const urlOf = (name) => new URL(name, import.meta.url);
export const bytesOf = async (name) => fs?.readFileSync(urlOf(name)) ?? (await fetch(urlOf(name))).arrayBuffer();
export const textOf = async (name) => fs?.readFileSync(urlOf(name), "utf8") ?? (await fetch(urlOf(name))).text();`;

/** A tab needs no escape. */
export const literalOf = (text: string): string =>
  JSON.stringify(text).replace(/\\./g, (escape) => (escape === "\\t" ? "\t" : escape));

/** A binary search in `text`, whose lines are sorted. */
const searchingIn = ({ searched: [start, value], header }: DataSet): string => `
  function restOf(key) {
    const sought = ${start};
    for (let low = 0, high = text.length; low < high; ) {
      const at = text.lastIndexOf("\\n", ((low + high) >> 1) - 1) + 1;
      const found = text.slice(at, at + sought.length);
      if (found === sought) return at + sought.length;
      if (found < sought) low = text.indexOf("\\n", at) + 1;
      else high = at;
    }
    return -1;
  }
  export const isThere = (key) => restOf(key) >= 0;
  ${header ? "export " : ""}function lookUp(key) {
    const at = restOf(key);
    if (at < 0) return undefined;
    const rest = text.slice(at, text.indexOf("\\n", at));
    return ${value};
  }`;

/** Ours are the generated modules with a few lines added, so that each way is one module. */
function waysOf(
  dataSet: DataSet,
  [text, json]: readonly [string, string],
  folder: string,
): Record<Way, string> {
  const { header, split, parsed } = dataSet;
  const sorted = text.split("\n").sort().join("\n");
  const lookups = `
    export const isThere = (key) => table.has(key);
    ${header ? "export const lookUp = (key) => table.get(key);" : ""}`;
  const generated = (name: string): string =>
    readFileSync(join(folder, `generated/${name}.js`), "utf8");
  const reading = 'import { bytesOf, textOf } from "./read.js";';
  return {
    image: `${reading}\n${generated("image")}\nconst table = Table.open(await bytesOf("generated/image.Table.bin"));\n${lookups}`,
    rows: `${generated("rows")}\nconst table = Table;\n${lookups}`,
    // These let go of what they read, which stays only if the table holds it.
    split: `${reading}\nlet text = await textOf("rows.txt");\n${split}\ntext = undefined;`,
    parsed: `${reading}\nlet json = JSON.parse(await textOf("rows.json"));\n${parsed}\njson = undefined;`,
    inline: `const text = ${literalOf(text)};\n${split}`,
    "inline-sorted": `const text = ${literalOf(sorted)};\n${split}`,
    "inline-json": `let json = JSON.parse('${json.replace(/[\\']/g, "\\$&")}');\n${parsed}\njson = undefined;`,
    searched: `const text = ${literalOf(`${sorted}\n`)};\n${searchingIn(dataSet)}`,
  };
}

/** Writes a schema for each of our two ways, and the data file that they name. */
export function writeSchemas(
  folder: string,
  { types, header }: DataSet,
  rows: readonly string[][],
): void {
  const file = header ? "data.tsv" : "data.txt";
  const data = header ? { file, quotes: false } : file;
  mkdirSync(join(folder, "schemas"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "monocon": { "emit": "js" } }');
  writeFileSync(
    join(folder, "schemas", file),
    [...(header ? [header] : []), ...rows].map((row) => row.join("\t")).join("\n"),
  );
  for (const [name, storage] of Object.entries({ image: "packed", rows: "local" }))
    writeFileSync(
      join(folder, `schemas/${name}.yaml`),
      JSON.stringify({ containers: { Table: { ...types, data, storage } } }),
    );
}

export const BIN = resolve("generator/bin.js");

/** Ships these rows in every way, with keys to ask for, of which half are there. */
function ship(folder: string, dataSet: DataSet, rows: readonly string[][]): void {
  const [text, below] = [rows.map((row) => row.join("\t")).join("\n"), randomSource()];
  const probes = Array.from({ length: PROBES }, () =>
    dataSet.keyOf(rows[below(rows.length)] ?? [], below(2) === 0),
  );
  writeSchemas(folder, dataSet, rows);
  execFileSync(process.execPath, [BIN], { cwd: folder });
  const json = JSON.stringify(dataSet.jsonOf(rows));
  const first = dataSet.keyOf(rows[Math.floor(rows.length * 0.618)] ?? [], false);
  const ways = Object.entries(waysOf(dataSet, [text, json], folder)).map(
    ([way, code]) => [`${way}.js`, code] as const,
  );
  const files = {
    "rows.txt": text,
    "rows.json": json,
    "probes.json": JSON.stringify(probes),
    "read.js": `${READ}\nexport const first = ${JSON.stringify(first)};`,
    ...Object.fromEntries(ways),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

let isShipped = false;

/** Ships each data set whole, and as much of it as makes the largest table of literals and the smallest of columns. */
export async function shipAll(): Promise<void> {
  for (const [number, dataSet] of isShipped ? [] : DATA_SETS.entries()) {
    const rows = await dataSet.rows();
    const most = Math.floor(LIMITS.literalFields / (dataSet.header?.length ?? 1));
    const sample = rows.filter((_, at) => at % Math.floor(rows.length / (most + 1)) === 0);
    ship(folderOf(number), dataSet, rows);
    ship(folderOf(number, "literals"), dataSet, sample.slice(0, most));
    ship(folderOf(number, "columns"), dataSet, sample.slice(0, most + 1));
  }
  isShipped = true;
}
