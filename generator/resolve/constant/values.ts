import type { TypeOf, TypePlan } from "../../../templates/plan.ts";
import { boundsOf } from "../../conformance/reference/admit.ts";
import { parseFloatingPoint } from "../../load/numbers.ts";
import { readBigInt, readBoolean, readText } from "../../load/read.ts";
import type { Source } from "../../load/source.ts";
import { suggest } from "../../load/suggest.ts";
import { describe, isBlank, isNull, shown, type Tree } from "../../load/tree.ts";

/** A value of `type` as a container hands it out. Undefined, with a report, if `tree` is not one. */
export function readValue(source: Source, tree: Tree, type: TypePlan): unknown {
  const refuse = (mustBe: string): undefined =>
    source.report(
      tree,
      `this must be ${mustBe}, not ${describe(tree)}. Correct it, or change the type.`,
    );
  const text = tree.kind === "scalar" ? tree.text : undefined;
  switch (type.kind) {
    case "nullable":
      return isNull(tree) ? null : readValue(source, tree, type.item);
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
      return items.includes(undefined) ? undefined : items;
    }
    case "unknown":
    case "import":
      return refuse("of a by-value type");
    default: {
      const value = readBigInt(source, tree, `an ${type.kind}`);
      const [least, most] = boundsOf(type.kind);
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
    return [
      name,
      value
        ? readValue(source, value, type)
        : source.report(tree, `the field ${shown(name)} is missing. Add it.`),
    ] as const;
  });
  return values.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(values);
}
