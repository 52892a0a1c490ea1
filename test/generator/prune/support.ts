import { prune } from "../../../generator/index.ts";
import { project } from "../../support/project.ts";

export const MAP = "{ kind: map, key: u8, value: u8 }";

export const schemaOf = (containers) =>
  `containers:\n${Object.entries(containers)
    .map(([name, definition]) => `  ${name}: ${definition}\n`)
    .join("")}`;

export const tsconfig = (more = {}, options = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, target: "es2022", module: "nodenext", ...options },
    ...more,
  });

const outcomeOf = ({ status, methods }) =>
  status === "listed" ? methods.toSorted().join(" ") : status;

/** For each container, its list or else its status. */
export const outcomes = async (files, options = {}) =>
  Object.fromEntries(
    (await prune({ cwd: project(files).cwd, check: true, ...options })).containers.map((each) => [
      each.name,
      outcomeOf(each),
    ]),
  );
