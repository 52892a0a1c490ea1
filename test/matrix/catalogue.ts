import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { generate } from "../../generator/index.ts";
import { project } from "../support/project.ts";

export const TARGETS = ["es2022", "es2020"];

const filesOf = (pattern, cwd = ".") =>
  Object.fromEntries(
    globSync(pattern, { cwd }).map((path) => [path, readFileSync(`${cwd}/${path}`, "utf8")]),
  );

let older;

async function olderModules() {
  const { cwd, write } = project(filesOf("schemas/*"));
  for (const [path, text] of Object.entries(filesOf("schemas/*.yaml")))
    write(path, `target: es2020\n${text}`);
  await generate({ cwd });
  return filesOf("generated/*.ts", cwd);
}

/** The catalogue's modules for a target, and the code that they import, by path. */
export const catalogueFor = async (target) => ({
  ...filesOf("schemas/*.ts"),
  ...(target === "es2022" ? filesOf("generated/*.ts") : await (older ??= olderModules())),
});
