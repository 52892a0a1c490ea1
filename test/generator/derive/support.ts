import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { readSchemas } from "../../../generator/resolve/read-schemas.ts";
import { planOf } from "../../support/build.ts";
import { project, ROOT } from "../../support/project.ts";

export const FROM = "{ from: ./api.js, name: T }";

export function link({ path }, name, target = join(ROOT, name)) {
  mkdirSync(dirname(path(name)), { recursive: true });
  symlinkSync(target, path(name), "junction");
}

/** Each schema's module would lie beside it. */
export const readAll = ({ cwd, path }, ...schemas) =>
  readSchemas(
    schemas.map((name) => ({ schema: path(name), module: path(name.replace("yaml", "out.ts")) })),
    cwd,
  );

export async function read(schema, files) {
  const made = project({ "a.yaml": schema, ...files });
  link(made, "node_modules/zod");
  return (await readAll(made, "a.yaml"))[0];
}

export const deriving = (code, beside = "", files = {}) =>
  read(`types: { T: { derive: ${FROM}, ${beside} } }`, { "api.ts": code, ...files });

export const typeOf = ({ plan }) => ({ ...plan.types[0].definition, as: undefined });

export const derived = async (...inputs) => typeOf(await deriving(...inputs));

export const written = (type) => planOf(`types: { T: ${type} }`).types[0].definition;

export const messagesOf = (reading) =>
  reading.then(
    () => [],
    ({ problems }) => problems.map(({ message }) => message),
  );
