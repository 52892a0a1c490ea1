import { isIdentifier } from "../../templates/code/text.ts";
import type { TypePlan } from "../../templates/plan/index.ts";
import { LIMITS, spelled } from "../common/limits.ts";
import {
  allRead,
  type Keyed,
  readBigInt,
  readInteger,
  readKeys,
  readList,
  readText,
} from "../load/read.ts";
import { describe, isNull, type Pair, shown } from "../load/tree.ts";
import { readUserExport } from "../load/user-export.ts";
import { isUnrolled } from "../common/measure.ts";
import { readUnion } from "./union.ts";
import * as grammar from "../load/grammar.ts";
import { readDerived } from "./own-types.ts";
import type { TypeReader } from "./type-reader.ts";

type FormReader = (
  types: TypeReader,
  form: Pair,
  beside: Keyed<"size" | "tag" | "with">,
) => TypePlan | undefined;

const wrapper =
  (kind: "list" | "record" | "nullable" | "optional"): FormReader =>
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
      const { text } = pair.key;
      if (/^[\w$]+\?$/.test(text)) {
        types.source.warn(
          pair.key,
          `the question mark is part of the name of the field ${shown(text)}, which is required. For one that may be left out, write "${text.slice(0, -1)}: { optional: … }".`,
        );
      }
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

const array: FormReader = (types, { key, value }, { size }) => {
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
      if (isNull(item))
        source.warn(
          item,
          `this member is the string ${shown(text)}, not null. For null, write { nullable: { enum: […] } }; for the string, put it in quotes.`,
        );
      else if (
        !numeric &&
        item.kind === "scalar" &&
        !item.quoted &&
        /^(true|false|undefined|[+-]?\d+(\.\d+)?)$/i.test(text)
      )
        source.warn(
          item,
          `this member is the string ${shown(text)}, since members are numbers only if all are integers. ${/^[tf]/i.test(text) ? "For true and false, write bool; for" : "For"} the string, put it in quotes.`,
        );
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

const range: FormReader = ({ source }, { value }) => {
  if (value.kind !== "list" || value.items.length !== 2) {
    return source.report(
      value,
      `a range is a list of its least and its greatest integer, not ${describe(value)}${value.kind === "list" ? ` of ${value.items.length}` : ""}. Write it like [0, 99].`,
    );
  }
  const [least, most] = value.items.map((item) => {
    const bound = readBigInt(source, item, "a bound of a range");
    if (bound === undefined) return undefined;
    return Number.isSafeInteger(Number(bound))
      ? Number(bound)
      : source.report(
          item,
          `a bound of a range must be a safe integer, not ${describe(item)}. Use i64 or u64.`,
        );
  });
  if (least === undefined || most === undefined) return undefined;
  return least <= most
    ? { kind: "range", least, most }
    : source.report(
        value,
        `this range is empty, since ${least} is above ${most}. Write the least first.`,
      );
};

const param: FormReader = ({ source }, { value }) => {
  const parameter = readText(source, value, "a type parameter")?.trim();
  if (parameter === undefined) return undefined;
  return /^\p{Lu}/u.test(parameter) && isIdentifier(parameter)
    ? { kind: "param", parameter }
    : source.report(
        value,
        `a type parameter must be a name that starts with a capital letter, not ${describe(value)}. Write { param: T }.`,
      );
};

export const FORM_READERS: Readonly<Record<keyof typeof grammar.typeForms, FormReader>> = {
  struct,
  tuple,
  array,
  list: wrapper("list"),
  record: wrapper("record"),
  nullable: wrapper("nullable"),
  optional: wrapper("optional"),
  union: (types, { value }, { tag }) => readUnion(types, value, tag),
  range,
  param,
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
  derive: (types, form, beside) => readDerived(types, form, beside.with),
};
