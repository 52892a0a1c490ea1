import type { TypePlan } from "../../templates/plan.ts";
import { LIMITS, spelled } from "../limits.ts";
import * as grammar from "../load/grammar.ts";
import { allRead, readInteger, readKeys, readList, readText } from "../load/read.ts";
import type { Source } from "../load/source.ts";
import { describe, type Pair, shown, type Tree } from "../load/tree.ts";
import { isUnrolled } from "./measure.ts";
import { readUserExport } from "./names.ts";

export interface Described {
  readonly type: TypePlan;
  readonly description?: string;
}

export interface TypeReader {
  readonly source: Source;
  read(tree: Tree): Described | undefined;
}

type FormReader = (types: TypeReader, form: Pair, size: Pair | undefined) => TypePlan | undefined;

const wrapper =
  (kind: "list" | "nullable"): FormReader =>
  (types, { value }) => {
    const item = types.read(value)?.type;
    return item && { kind, item };
  };

const struct: FormReader = (types, { value }) => {
  if (value.kind !== "mapping" || value.pairs.length === 0) {
    const found = value.kind === "mapping" ? "none" : describe(value);
    return types.source.report(
      value,
      `a struct needs one or more fields, not ${found}. Write it like { x: i32, y: i32 }.`,
    );
  }
  const fields = allRead(
    value.pairs.map((pair) => {
      const field = types.read(pair.value);
      return field && { name: pair.key.text, ...field };
    }),
  );
  return fields && { kind: "struct", fields };
};

const tuple: FormReader = (types, { value }) => {
  const items = allRead(
    readList(types.source, value, "a tuple")?.map((item) => types.read(item)?.type),
  );
  return items && { kind: "tuple", items };
};

const array: FormReader = (types, { key, value }, size) => {
  const item = types.read(value)?.type;
  if (!size)
    return types.source.report(
      key,
      'an "array" type needs a "size". Add one, or use "list" for any length.',
    );
  const length = readInteger(
    types.source,
    size.value,
    grammar.valueLength,
    "the size of an array type",
  );
  return item && length !== undefined
    ? { kind: "array", item, length, unrolled: isUnrolled(item, length) }
    : undefined;
};

/** Members are text, unless all are plain decimal integers. */
const enumeration: FormReader = ({ source }, { value }) => {
  const items = readList(source, value, "an enum");
  if (!items) return undefined;
  if (items.length > LIMITS.enumMembers)
    return source.report(
      value,
      `the limit for an enum is ${spelled(LIMITS.enumMembers)} members. Use a string.`,
    );
  const numeric = items.every(
    (item) => item.kind === "scalar" && !item.quoted && /^(0|-?[1-9]\d{0,14})$/.test(item.text),
  );
  const seen = new Set<string>();
  const members = allRead(
    items.map((item) => {
      const text = readText(source, item, "a member of an enum");
      if (text === undefined) return undefined;
      if (seen.has(text))
        return source.report(item, `duplicate member ${shown(text)} in an enum. Remove one.`);
      seen.add(text);
      return numeric ? Number(text) : text;
    }),
  );
  return members && { kind: "enum", members };
};

const imported: FormReader = ({ source }, { value }) => {
  const keys = readKeys(source, value, grammar.importObject, "an import");
  if (!keys || keys.hasUnknown) return undefined;
  const type = readUserExport(source, value, keys, keys.name);
  const clone = keys.clone && readUserExport(source, value, keys, keys.clone);
  const samples = keys.samples && readUserExport(source, value, keys, keys.samples);
  return type && { kind: "import", type, clone, samples };
};

export const FORM_READERS: Readonly<Record<keyof typeof grammar.typeForms, FormReader>> = {
  struct,
  tuple,
  array,
  list: wrapper("list"),
  nullable: wrapper("nullable"),
  enum: enumeration,
  string({ source }, { value }) {
    const maxBytes = readInteger(
      source,
      value,
      grammar.valueLength,
      "the length of an inline string",
    );
    return maxBytes === undefined ? undefined : { kind: "string", maxBytes };
  },
  bytes({ source }, { value }) {
    const length = readInteger(source, value, grammar.valueLength, "the length of fixed bytes");
    return length === undefined ? undefined : { kind: "bytes", length };
  },
  type: (types, { value }) => types.read(value)?.type,
  import: imported,
};
