import type { TypeOf, TypePlan } from "../../../templates/plan/index.ts";
import {
  childrenOf,
  findType,
  isMaybe,
  javaScriptTypeOf,
  tagsOf,
} from "../../../templates/plan/queries.ts";
import { setProperty } from "../../../templates/runtime/values/records.ts";
import { positionsOf } from "../../load/data/columns.ts";
import { DecimalMarks } from "../../load/data/decimal-marks.ts";
import { parseJson } from "../../load/data/json.ts";
import { parseFloatingPoint } from "../../load/numbers.ts";
import { readText } from "../../load/read.ts";
import { SourceText } from "../../load/source.ts";
import { suggest } from "../../load/suggest.ts";
import { describe, isBlank, isNull, type Mapping, shown, type Tree } from "../../load/tree.ts";
import { pathOf } from "./field-tally.ts";
import type { ParseContext } from "./parse-context.ts";
import { readBool, readDate, readFloat, readHex, readWhole, refuseValue } from "./scalars.ts";

/** What `readValue` gives after a report, since undefined is a value of an optional. */
export const REFUSED = Symbol("refused");

const isNullable = (type: TypePlan): boolean =>
  type.kind === "nullable" || (isMaybe(type) && isNullable(type.item));

/** Whether `test` holds for the type, or for one that it may be. */
export const mayBe = (type: TypePlan, test: (type: TypePlan) => boolean): boolean =>
  findType(type, test, (inner) =>
    inner.kind === "union" || isMaybe(inner) ? childrenOf(inner) : [],
  ) !== undefined;

/** Whether what is written stands for no value of a nullable or an optional. */
function isNothing({ notation }: ParseContext, tree: Tree, type: TypePlan): boolean {
  if (notation === "schema") return isNull(tree);
  if (tree.kind !== "scalar" || tree.text.trim() !== "") return false;
  const takesText = mayBe(
    type,
    ({ kind }) =>
      kind === "string" ||
      kind === "bytes" ||
      ((kind === "enum" || kind === "json") && notation === "json"),
  );
  return isBlank(tree) || !takesText;
}

const isComposite = (type: TypePlan): boolean =>
  type.kind === "union"
    ? type.tag !== undefined
    : type.kind === "json" || ["array", "object"].includes(javaScriptTypeOf(type) ?? "");

/** A value of `type` as a container hands it out. */
export function readValue(context: ParseContext, tree: Tree, type: TypePlan): unknown {
  const { source } = context;
  if (isMaybe(type)) {
    if (!isNothing(context, tree, type)) return readValue(context, tree, type.item);
    return isNullable(type) ? null : undefined;
  }
  if (context.notation === "cells" && tree.kind === "scalar" && isComposite(type)) {
    const json = (type.kind === "json" ? /\S/ : /^\s*[[{]/).test(tree.text)
      ? parseJson(source, { text: tree.text, offsetOf: () => tree.offset })
      : refuseValue(context, tree, type.kind === "json" ? "JSON" : `a ${type.kind} in JSON`);
    return json
      ? readValue({ ...context, notation: "json", decimals: undefined, isTrial: false }, json, type)
      : REFUSED;
  }
  if (type.kind === "json") return readJson(context, tree, type);
  if (type.kind === "union") {
    const member = memberFor(context, tree, type);
    if (member) return readValue(context, tree, member);
    source.report(
      tree,
      `${describe(tree)} is no member of the union${type.tag === undefined ? "" : `: its ${shown(type.tag)} is missing or unknown`}. Correct it, or change the type.`,
    );
    return REFUSED;
  }
  return readPlainValue(context, tree, type) ?? REFUSED;
}

/** With no tag, the first member that takes what is written, where only quotes make a string win over the rest. */
function memberFor(
  context: ParseContext,
  tree: Tree,
  { items, tag }: TypeOf<"union">,
): TypePlan | undefined {
  if (tag !== undefined) {
    const written = tree.kind === "mapping" ? fieldIn(context, tree, tag, items[0]) : undefined;
    return items.find(
      (item) =>
        written?.kind === "scalar" &&
        tagsOf(item, tag).some((member) => String(member) === written.text),
    );
  }
  const rank = (item: TypePlan): number =>
    Number((javaScriptTypeOf(item) === "string") !== (tree.kind === "scalar" && tree.quoted));
  const decimals = context.decimals && new DecimalMarks();
  const trial = {
    ...context,
    source: new SourceText("", ""),
    decimals,
    tally: undefined,
    isTrial: true,
  };
  return items
    .toSorted((left, right) => rank(left) - rank(right))
    .find((item) => readValue(trial, tree, item) !== REFUSED);
}

/** Undefined, with a report, if `tree` is no such value. */
function readPlainValue(
  context: ParseContext,
  tree: Tree,
  type: Exclude<TypePlan, { kind: "nullable" | "optional" | "union" | "json" }>,
): unknown {
  const { source, notation } = context;
  const refuse = (mustBe: string): undefined => refuseValue(context, tree, mustBe);
  if (notation !== "schema" && isBlank(tree) && (type.kind !== "string" || notation === "json"))
    return source.report(
      tree,
      `this is ${notation === "json" ? "null" : "empty"}, and its ${type.kind} must have a value. Give one, or make the type optional or nullable.`,
    );
  switch (type.kind) {
    case "bool":
      return readBool(context, tree);
    case "f32":
    case "f64":
      return readFloat(context, tree, type.kind);
    case "string": {
      if (notation === "schema" && isBlank(tree))
        return refuse('a string (write "" for an empty one)');
      const value = readText(source, tree, "a string");
      if (value === undefined || type.maxBytes === undefined) return value;
      const fits = Buffer.byteLength(value) <= type.maxBytes && !/\p{Cs}/u.test(value);
      return fits ? value : refuse(`a string of at most ${type.maxBytes} UTF-8 bytes`);
    }
    case "enum":
      return readMember(context, tree, type);
    case "date":
      return readDate(context, tree);
    case "bytes":
      return readHex(context, tree, type.length);
    case "struct":
      return tree.kind === "mapping"
        ? readStruct(context, tree, type)
        : refuse("a mapping of the struct's fields");
    case "record":
      return tree.kind === "mapping" ? readRecord(context, tree, type.item) : refuse("a mapping");
    case "tuple":
    case "array":
    case "list": {
      const length =
        type.kind === "tuple" ? type.items.length : type.kind === "array" ? type.length : undefined;
      if (tree.kind !== "list") return refuse("a list");
      if (length !== undefined && tree.items.length !== length)
        return source.report(
          tree,
          `this list must have ${length} items, not ${tree.items.length}. Correct it, or change the type.`,
        );
      const items = tree.items.map((item, position) =>
        readValue(
          context,
          item,
          type.kind === "tuple" ? (type.items[position] ?? type) : type.item,
        ),
      );
      return items.includes(REFUSED) ? undefined : items;
    }
    case "unknown":
    case "import":
    case "param":
    case "container":
      return refuse("of a by-value type");
    default:
      return readWhole(context, tree, type);
  }
}

function readRecord(context: ParseContext, { pairs }: Mapping, item: TypePlan): object | undefined {
  const properties = new Map<string, unknown>();
  for (const { key, value } of pairs) {
    if (properties.has(key.text))
      return context.source.report(
        key,
        `the property ${shown(key.text)} is here twice. Remove one.`,
      );
    properties.set(key.text, readValue(context, value, item));
  }
  return [...properties.values()].includes(REFUSED)
    ? undefined
    : Object.fromEntries([...properties].filter(([, value]) => value !== undefined));
}

function readJson(context: ParseContext, tree: Tree, type: TypePlan): unknown {
  if (tree.kind !== "scalar")
    return readValue(context, tree, { kind: tree.kind === "list" ? "list" : "record", item: type });
  if (tree.quoted) return tree.text;
  if (isNull(tree)) return null;
  if (/^(true|false)$/i.test(tree.text)) return readBool(context, tree);
  // As in a union, `007` is text.
  const number = /^[+-]?0\d/.test(tree.text) ? undefined : parseFloatingPoint(tree.text);
  if (number === undefined) return tree.text;
  // JavaScript writes a large number with zeros in place of the digits that it does not need.
  const digits = /^-?\d{16,}(?=(\.0+)?$)/.exec(tree.text)?.[0];
  if (
    digits &&
    Number.isFinite(number) &&
    ![String(number), String(BigInt(number))].includes(digits)
  )
    return (
      context.source.report(
        tree,
        `json would round ${digits}. Put it in quotes, or give the field a type such as u64.`,
      ) ?? REFUSED
    );
  return Number.isFinite(number)
    ? number || 0
    : (refuseValue(context, tree, "a finite number") ?? REFUSED);
}

const membersByText = new WeakMap<TypePlan, Map<string, string | number>>();

function readMember({ source, notation }: ParseContext, tree: Tree, type: TypeOf<"enum">): unknown {
  const members =
    membersByText.get(type) ?? new Map(type.members.map((each) => [String(each), each]));
  membersByText.set(type, members);
  const text = tree.kind === "scalar" ? tree.text : undefined;
  const member =
    text === undefined
      ? undefined
      : (members.get(text) ?? (notation === "cells" ? members.get(text.trim()) : undefined));
  if (member !== undefined) return member;
  // A hint takes long in a large enum.
  const hint = source.shows(tree) ? suggest(text ?? "", [...members.keys()]) : "";
  return source.report(tree, `${describe(tree)} is no member of the enum. ${hint}`);
}

/** In a data file, a name may be in any letter case. */
function fieldIn(
  { source, notation }: ParseContext,
  { pairs }: Mapping,
  name: string,
  owner: TypePlan | undefined,
): Tree | undefined {
  if (notation === "schema") return pairs.find(({ key }) => key.text === name)?.value;
  const [first, second] = positionsOf(
    name,
    pairs.map(({ key }) => key),
    owner?.kind === "struct" ? owner.fields.map((field) => field.name) : [],
  ).map((at) => pairs[at]);
  if (second) source.report(second.key, `the property ${shown(name)} is here twice. Remove one.`);
  return first?.value;
}

/** The context for a field. Most have no fields of their own, and a copy for each cell would be slow. */
export const within = (context: ParseContext, name: string, type: TypePlan): ParseContext =>
  context.tally && childrenOf(type).length > 0
    ? { ...context, path: pathOf(context.path, name) }
    : context;

function readStruct(context: ParseContext, tree: Mapping, struct: TypeOf<"struct">): unknown {
  const { source, notation, tally } = context;
  const { fields } = struct;
  if (notation === "schema") {
    const names = fields.map(({ name }) => name);
    const unknown = tree.pairs.filter(({ key }) => !names.includes(key.text));
    for (const { key } of unknown)
      source.report(key, `the struct has no field ${shown(key.text)}. ${suggest(key.text, names)}`);
    if (unknown.length > 0) return undefined;
  }
  const read: Record<string, unknown> = {};
  let isWhole = true;
  fields.forEach(({ name, type }, position) => {
    // A row's fields have been put in order.
    const pair = tree.pairs.length === fields.length ? tree.pairs[position] : undefined;
    const found = pair?.key.text === name ? pair.value : fieldIn(context, tree, name, struct);
    const written =
      tally && isMaybe(type) ? tally.count(pathOf(context.path, name), tree, found) : found;
    if (!written && type.kind === "optional") return;
    const value = written
      ? readValue(within(context, name, type), written, type)
      : type.kind === "nullable" && notation !== "schema"
        ? null
        : (source.report(tree, `the field ${shown(name)} is missing. Add it.`) ?? REFUSED);
    isWhole &&= value !== REFUSED;
    if (value !== undefined) setProperty(read, name, value);
  });
  return isWhole ? read : undefined;
}
