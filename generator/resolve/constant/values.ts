import { findType, isMaybe, javaScriptTypeOf, tagsOf } from "../../../templates/plan/queries.ts";
import type { BigIntKind, IntegerKind, TypeOf, TypePlan } from "../../../templates/plan/index.ts";
import { rangeOf } from "../../../templates/plan/numbers.ts";
import { parseFloatingPoint } from "../../load/numbers.ts";
import { readBigInt, readBoolean, readText } from "../../load/read.ts";
import { Source } from "../../load/source.ts";
import { suggest } from "../../load/suggest.ts";
import { describe, isBlank, isNull, shown, type Tree } from "../../load/tree.ts";

/** What `readValue` gives after a report, since undefined is a value of an optional. */
export const REFUSED = Symbol("refused");

/** A value of `type` as a container hands it out. */
export function readValue(source: Source, tree: Tree, type: TypePlan): unknown {
  if (isMaybe(type)) {
    if (!isNull(tree)) return readValue(source, tree, type.item);
    return findType(
      type,
      ({ kind }) => kind === "nullable",
      (inner) => (isMaybe(inner) ? [inner.item] : []),
    )
      ? null
      : undefined;
  }
  if (type.kind === "union") {
    const member = memberFor(tree, type);
    if (member) return readValue(source, tree, member);
    source.report(
      tree,
      `${describe(tree)} is no member of the union${type.tag === undefined ? "" : `: its ${shown(type.tag)} is missing or unknown`}. Correct it, or change the type.`,
    );
    return REFUSED;
  }
  return readPlainValue(source, tree, type) ?? REFUSED;
}

/** With no tag, the first member that takes what is written, where only quotes make a string win over the rest. */
function memberFor(tree: Tree, { items, tag }: TypeOf<"union">): TypePlan | undefined {
  if (tag !== undefined) {
    const written =
      tree.kind === "mapping" ? tree.pairs.find(({ key }) => key.text === tag)?.value : undefined;
    return items.find(
      (item) =>
        written?.kind === "scalar" &&
        tagsOf(item, tag).some((member) => String(member) === written.text),
    );
  }
  const rank = (item: TypePlan): number =>
    Number((javaScriptTypeOf(item) === "string") !== (tree.kind === "scalar" && tree.quoted));
  return items
    .toSorted((left, right) => rank(left) - rank(right))
    .find((item) => readValue(new Source("", ""), tree, item) !== REFUSED);
}

function boundsOf(
  type: TypeOf<IntegerKind | BigIntKind | "i53" | "range">,
): readonly [bigint, bigint] {
  if (type.kind === "range") return [BigInt(type.least), BigInt(type.most)];
  return type.kind === "i53"
    ? [BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER)]
    : rangeOf(type.kind);
}

/** Undefined, with a report, if `tree` is no such value. */
function readPlainValue(
  source: Source,
  tree: Tree,
  type: Exclude<TypePlan, { kind: "nullable" | "optional" | "union" }>,
): unknown {
  const refuse = (mustBe: string): undefined =>
    source.report(
      tree,
      `this must be ${mustBe}, not ${describe(tree)}. Correct it, or change the type.`,
    );
  const text = tree.kind === "scalar" ? tree.text : undefined;
  switch (type.kind) {
    case "bool":
      return readBoolean(source, tree, "a bool");
    case "f32":
    case "f64": {
      const value = parseFloatingPoint(text ?? "");
      return value === undefined
        ? refuse("a number")
        : type.kind === "f32"
          ? Math.fround(value)
          : value;
    }
    case "string": {
      if (isBlank(tree)) return refuse('a string (write "" for an empty one)');
      const value = readText(source, tree, "a string");
      if (value === undefined || type.maxBytes === undefined) return value;
      const fits = Buffer.byteLength(value) <= type.maxBytes && !/\p{Cs}/u.test(value);
      return fits ? value : refuse(`a string of at most ${type.maxBytes} UTF-8 bytes`);
    }
    case "enum":
      return (
        type.members.find((member) => String(member) === text) ??
        source.report(
          tree,
          `${describe(tree)} is no member of the enum. ${suggest(text ?? "", type.members.map(String))}`,
        )
      );
    case "date":
      return (
        readDate(text ?? "") ??
        refuse("a date like 2030-01-31, or a time with its zone like 2030-01-31T12:00:00Z")
      );
    case "bytes": {
      const hex = /^(?:[0-9a-f]{2})*$/i.exec(text?.replace(/[\s-]/g, "") ?? "?")?.[0];
      const fits =
        hex !== undefined && (type.length === undefined || hex.length === type.length * 2);
      return fits
        ? new Uint8Array(Buffer.from(hex, "hex"))
        : refuse(`${type.length ?? "some"} bytes in hex, like "00ff"`);
    }
    case "struct":
      return tree.kind === "mapping"
        ? readStruct(source, tree, type)
        : refuse("a mapping of the struct's fields");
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
        readValue(source, item, type.kind === "tuple" ? (type.items[position] ?? type) : type.item),
      );
      return items.includes(REFUSED) ? undefined : items;
    }
    case "unknown":
    case "import":
    case "param":
    case "container":
      return refuse("of a by-value type");
    default: {
      const value = readBigInt(
        source,
        tree,
        type.kind === "range"
          ? "a member of a range"
          : `${type.kind.startsWith("u") ? "a" : "an"} ${type.kind}`,
      );
      const [least, most] = boundsOf(type);
      if (value === undefined) return undefined;
      if (value < least || value > most) return refuse(`an integer from ${least} to ${most}`);
      return type.kind === "i64" || type.kind === "u64" ? value : Number(value);
    }
  }
}

/** A time without a zone would depend on the machine, and `Date` rolls 30 February over. */
function readDate(text: string): Date | undefined {
  const day =
    /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?(?:Z|[+-]\d\d:\d\d))?$/.exec(
      text,
    )?.[1];
  const date = new Date(text);
  return day !== undefined &&
    !Number.isNaN(Number(date)) &&
    new Date(day).toISOString().startsWith(day)
    ? date
    : undefined;
}

function readStruct(
  source: Source,
  tree: Tree & { kind: "mapping" },
  { fields }: TypeOf<"struct">,
): unknown {
  const names = fields.map(({ name }) => name);
  const unknown = tree.pairs.filter(({ key }) => !names.includes(key.text));
  for (const { key } of unknown)
    source.report(key, `the struct has no field ${shown(key.text)}. ${suggest(key.text, names)}`);
  if (unknown.length > 0) return undefined;
  const written = new Map(tree.pairs.map(({ key, value }) => [key.text, value]));
  const values = fields.map(({ name, type }) => {
    const value = written.get(name);
    if (value) return [name, readValue(source, value, type)] as const;
    return [
      name,
      type.kind === "optional"
        ? undefined
        : (source.report(tree, `the field ${shown(name)} is missing. Add it.`) ?? REFUSED),
    ] as const;
  });
  return values.some(([, value]) => value === REFUSED)
    ? undefined
    : Object.fromEntries(values.filter(([, value]) => value !== undefined));
}
