import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { DATA_SETS, type DataSet } from "./data-sets.ts";
import { randomSource } from "./random.ts";

/** Each way to ship a table is a module of that name, which exports `isThere`, and for a map `lookUp`. */
export type Way = "image" | "rows" | "split" | "parsed" | "inline";

export const folderOf = (dataSet: number, part = "shipped"): string =>
  resolve(`bench/.scratch/${part}/${dataSet}`);

const PROBES = 200_000;

const READ = `const fs = globalThis.process?.getBuiltinModule("node:fs");
const urlOf = (name) => new URL(name, import.meta.url);
export const bytesOf = async (name) => fs?.readFileSync(urlOf(name)) ?? (await fetch(urlOf(name))).arrayBuffer();
export const textOf = async (name) => fs?.readFileSync(urlOf(name), "utf8") ?? (await fetch(urlOf(name))).text();`;

/** Ours are the generated modules with a few lines added, so that each way is one module. */
function waysOf(
  { header, split, parsed }: DataSet,
  text: string,
  folder: string,
): Record<Way, string> {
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
    inline: `const text = ${JSON.stringify(text)};\n${split}`,
  };
}

/** Writes a schema for each of our two ways, and the data file that they name. */
export function writeSchemas(
  folder: string,
  { types, header }: DataSet,
  rows: readonly string[][],
): void {
  const data = header ? "data.tsv" : "data.txt";
  mkdirSync(join(folder, "schemas"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "monocon": { "emit": "js" } }');
  writeFileSync(
    join(folder, "schemas", data),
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
  const ways = Object.entries(waysOf(dataSet, text, folder)).map(
    ([way, code]) => [`${way}.js`, code] as const,
  );
  const files = {
    "rows.txt": text,
    "rows.json": JSON.stringify(dataSet.jsonOf(rows)),
    "probes.json": JSON.stringify(probes),
    "read.js": READ,
    ...Object.fromEntries(ways),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

/** The generator keeps literals up to so many fields. */
const MOST_LITERAL_FIELDS = 8000;

let isShipped = false;

/** Ships each data set whole, and as much of it as makes the largest table of literals and the smallest of text. */
export async function shipAll(): Promise<void> {
  for (const [number, dataSet] of isShipped ? [] : DATA_SETS.entries()) {
    const rows = await dataSet.rows();
    const most = Math.floor(MOST_LITERAL_FIELDS / (dataSet.header?.length ?? 1));
    const sample = rows.filter((_, at) => at % Math.floor(rows.length / (most + 1)) === 0);
    ship(folderOf(number), dataSet, rows);
    ship(folderOf(number, "literals"), dataSet, sample.slice(0, most));
    ship(folderOf(number, "text"), dataSet, sample.slice(0, most + 1));
  }
  isShipped = true;
}
