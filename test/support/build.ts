import { basename } from "node:path";
import { transformSync } from "esbuild";
import { findViolation, generatedSubject } from "../../generator/conformance/index.ts";
import { printPlan } from "../../generator/print/index.ts";
import { withRows } from "../../generator/print/rows.ts";
import { loadSchema } from "../../generator/resolve/index.ts";

/** A schema is YAML text, or an object that is written as JSON. */
export const planOf = (schema, files) => planned(schema, files).plan;

const bytesOf = (schema) =>
  Buffer.from(
    typeof schema === "string" || Buffer.isBuffer(schema) ? schema : JSON.stringify(schema),
  );

/** `files` are the data files that it may name. */
export const planned = (schema, files = {}) =>
  loadSchema(
    { path: "test.yaml", realPath: "test.yaml", shown: "test.yaml", bytes: bytesOf(schema) },
    (path) => {
      const shown = basename(path);
      return shown in files
        ? { path, realPath: path, shown, bytes: bytesOf(files[shown]) }
        : "there is no disk here.";
    },
  ).plan({ keepsEntries: true });

export const textOf = (plan) => withRows(printPlan(plan, (from) => from).join("\n\n"), plan);

export const printed = (schema) => textOf(planOf(schema));

/** Keeps the latest results, since a process runs many files. */
function remembering(make) {
  const results = new Map();
  return (...inputs) => {
    const key = JSON.stringify(inputs);
    if (!results.has(key)) results.set(key, make(...inputs));
    if (results.size > 32) results.delete(results.keys().next().value);
    return results.get(key);
  };
}

const knownPlanOf = remembering(planOf);

export const sourceOf = remembering((schema) => textOf(knownPlanOf(schema)));

export const scriptOf = remembering(
  (source, format) => transformSync(source, { loader: "ts", format, target: "es2022" }).code,
);

/** Evaluates a module afresh. Whatever it imports comes from `user`. */
export function evaluate(source, user = {}) {
  const module = { exports: {} };
  new Function("module", "require", `"use strict";${scriptOf(source, "cjs")}`)(module, () => user);
  return module.exports;
}

export const build = (schema, user = {}) => evaluate(sourceOf(schema), user);

/** The export of a schema with one container, which is called `C`. */
export const container = (definition, user = {}) =>
  build(
    typeof definition === "string"
      ? `containers: { C: ${definition} }`
      : { containers: { C: definition } },
    user,
  ).C;

/** What the conformance suite finds wrong with each container, by name. */
export async function violations(
  schema,
  { user = {}, source = sourceOf(schema), seed = 1, runs = 10 } = {},
) {
  const exports = evaluate(source, user);
  const found = {};
  for (const plan of knownPlanOf(schema).containers) {
    const violation = await findViolation(
      generatedSubject(plan, exports, ({ name }) => user[name], plan.constant?.rows.bytes),
      { seed, runs },
    );
    if (violation !== undefined) found[plan.name] = violation;
  }
  return found;
}

export function refusalOf(schema, files) {
  try {
    planOf(schema, files);
  } catch (error) {
    if (error.name === "MonoconError") return error.message;
    throw error;
  }
  return "accepted";
}

export const range = (length, pick = (at) => at) => Array.from({ length }, (_, at) => pick(at));
