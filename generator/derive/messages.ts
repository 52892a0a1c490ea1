import { resolve } from "node:path";
import { stringify } from "yaml";
import type { TypePlan } from "../../templates/plan/index.ts";
import { displayed } from "../common/paths.ts";
import { shown } from "../load/tree.ts";
import type { Refusal } from "./refusals.ts";

/** A derived type as a schema would have it. */
function written(type: TypePlan): unknown {
  if (type.kind === "enum") return { enum: type.members };
  if (type.kind === "struct")
    return { struct: new Map(type.fields.map((field) => [field.name, written(field.type)])) };
  if ("items" in type)
    return { [type.kind]: type.items.map(written), tag: "tag" in type ? type.tag : undefined };
  return "item" in type ? { [type.kind]: written(type.item) } : type.kind;
}

const inYaml = (value: unknown): string =>
  stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trim();

/** For a type that has a class in it, whose `data` is the plan of its fields. */
export const adviceOnData = (data: TypePlan): string =>
  `To compare by value, write the type as ${inYaml(written(data))}, with no "derive" or "as". Instances are then taken as keys, and plain objects come back.`;

function adviceOn({ path: own, json, remedy }: Refusal): string {
  const path = json ?? own;
  const isBytes = remedy === "bytes" && !json;
  if (path.length === 0) {
    if (remedy === "import") return "Correct the import, or write the type by hand.";
    if (isBytes) return 'Write "bytes" in place of "derive", if that will do.';
    const orJson = json ? ' If your values are all JSON, write "json" for the whole type.' : "";
    return `Write "import" in place of "derive", to hold it by reference.${orJson}`;
  }
  const name = path.join(".");
  const line = (type: string): string =>
    `"with: { ${/^[\w$.]+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`}: ${type} }"`;
  if (remedy === "import")
    return `Correct the import, or write ${line("json")} with the right type, which "include" can bring.`;
  return isBytes
    ? `Write ${line("bytes")} if that will do.`
    : `Write ${line("unknown")} to hold it by reference, or give an "import" there.`;
}

export function messageOf(refusal: Refusal, root: string, cwd: string): string {
  const { path, json, declarations, is, remedy, all } = refusal;
  const [declaration] = declarations;
  const file = declaration?.getSourceFile();
  const start = declaration && file?.getLineAndCharacterOfPosition(declaration.getStart());
  const place =
    file && start
      ? ` (${displayed(cwd, resolve(file.fileName))}:${start.line + 1}:${start.character + 1})`
      : "";
  const inside =
    json && remedy !== "import"
      ? ` ${shown([root, ...json].join("."))} has no flat form, so it can hold only JSON.`
      : "";
  const others =
    all.size > 1
      ? ` That also stops ${all.size - 1} more ${all.size > 2 ? "fields" : "field"}.`
      : "";
  return `${shown([root, ...path].join("."))}${place} cannot be derived, because of ${is}.${others}${inside} ${adviceOn(refusal)}`;
}
