import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { globSync } from "tinyglobby";
import { inject } from "vitest";
import { parse, stringify } from "yaml";
import { generate } from "../../generator/index.ts";
import { writeAll } from "../../generator/write/write-all.ts";
import { project } from "./project.ts";

// The catalogue is the checked-in schemas with no list of methods, and those that only tests use.

export const TARGETS = ["es2022", "es2020"];

export const filesOf = (pattern, cwd = ".") =>
  Object.fromEntries(
    globSync(pattern, { cwd }).map((path) => [path, readFileSync(`${cwd}/${path}`, "utf8")]),
  );

function withWholeClasses(text, target) {
  const schema = parse(text);
  for (const container of Object.values(schema.containers)) delete container.methods;
  return stringify({ ...schema, target });
}

/** Too many rows for literals. */
const SQUARES = `name,square\n${Array.from({ length: 4100 }, (_, at) => `é${at},${at * at}\n`).join("")}`;

const TOKENS = Array.from({ length: 4100 }, (_, at) => `${9999 - at}\n`).join("");

/** So are these, whose columns have every encoding between them. */
const MEASURES = `time,place,level,ratio,size,isLow,labels\n${Array.from(
  { length: 4100 },
  (_, at) =>
    `${(4100 - at) * 60},P${at % 9},${(at * at) % 977}.25,${(at % 50) / 7},${at % 99 ? at % 5 : at * 1e6},${at % 2},"{""n"":${at}}"\n`,
).join("")}`;

/** Its schemas and the code that they import, by their paths in a project. */
export const catalogueSchemas = (target) => ({
  "schemas/squares.csv": SQUARES,
  "schemas/tokens.txt": TOKENS,
  "schemas/tables.csv": MEASURES,
  ...Object.fromEntries(
    Object.entries(filesOf(["schemas/*", "test/catalogue/*"])).map(([path, text]) => [
      `schemas/${basename(path)}`,
      path.endsWith(".yaml") ? withWholeClasses(text, target) : text,
    ]),
  ),
});

/** Generates it once in a run, unless two processes want it at the same time. */
async function made(target) {
  const path = join(inject("sharedFolder"), `catalogue-${target}.json`);
  if (!existsSync(path)) {
    const { cwd } = project(catalogueSchemas(target));
    await generate({ cwd });
    await writeAll([{ path, text: JSON.stringify(filesOf("{generated,schemas}/*.ts", cwd)) }], []);
  }
  return JSON.parse(readFileSync(path, "utf8"));
}

/** Its modules and the code that they import. The checked-in modules, which have lists, come too. */
export const catalogueFor = async (target = "es2022") => ({
  ...(await made(target)),
  ...Object.fromEntries(
    Object.entries(target === "es2022" ? filesOf("generated/*.ts") : {}).map(([path, text]) => [
      `generated/listed-${basename(path)}`,
      text,
    ]),
  ),
});

/** A project with all of it. */
export const catalogueProject = async (files = {}) =>
  project({ ...catalogueSchemas(), ...(await catalogueFor()), ...files });
