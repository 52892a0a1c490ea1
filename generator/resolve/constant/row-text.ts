import { types } from "node:util";
import type { Entries, TablePlan, TypeOf, TypePlan } from "../../../templates/plan/index.ts";
import { javaScriptTypeOf, tagsOf } from "../../../templates/plan/queries.ts";

// Writes the cells that `templates/cores/constant/cells.ts` reads.

/** Each row of a chunk must start below 2¹⁶. */
const CHUNK_LENGTH = 60_000;

const numberText = (value: number): string => (Object.is(value, -0) ? "-0" : String(value));

/** The fewest decimals that round to it, which are most likely those of the file. */
function float32Text(value: number): string {
  for (let scale = 1; scale <= 1e15; scale *= 10) {
    const shorter = Math.round(value * scale) / scale;
    if (Math.fround(shorter) === value) return numberText(shorter);
  }
  return numberText(value);
}

const fieldOf = (value: unknown, name: string): unknown =>
  Object.hasOwn(value as object, name) ? Reflect.get(value as object, name) : undefined;

function memberNumber({ items, tag }: TypeOf<"union">, value: unknown): number {
  if (tag !== undefined)
    return items.findIndex((item) => tagsOf(item, tag).includes(fieldOf(value, tag) as string));
  const kind = Array.isArray(value)
    ? "array"
    : types.isDate(value)
      ? "Date"
      : types.isUint8Array(value)
        ? "Uint8Array"
        : typeof value;
  return items.findIndex((item) => javaScriptTypeOf(item) === kind);
}

const ordinals = new WeakMap<TypePlan, Map<unknown, number>>();

function ordinalOf(type: TypeOf<"enum">, member: unknown): number | undefined {
  const known =
    ordinals.get(type) ?? new Map(type.members.map((each, ordinal) => [each as unknown, ordinal]));
  ordinals.set(type, known);
  return known.get(member);
}

const joined = <Item>(
  items: readonly Item[],
  cells: (item: Item, position: number) => string,
): string => items.reduce((text, item, position) => text + cells(item, position), "");

const textCell = (text: string): string =>
  /[^\v-\uffff]/.test(text) ? `\0${JSON.stringify(text)}\t` : `${text}\t`;

/** The cells of a value, each with a tab after it. */
function cellsOf(type: TypePlan, value: unknown): string {
  switch (type.kind) {
    case "string":
      return textCell(value as string);
    case "f32":
      return `${float32Text(value as number)}\t`;
    case "f64":
      return `${numberText(value as number)}\t`;
    case "bool":
    case "date":
      return `${Number(value)}\t`;
    case "enum":
      return `${ordinalOf(type, value)}\t`;
    case "bytes":
      return `${Buffer.from(value as Uint8Array).toString("hex")}\t`;
    case "struct":
      return joined(type.fields, (field) => cellsOf(field.type, fieldOf(value, field.name)));
    case "tuple":
      return joined(type.items, (item, position) => cellsOf(item, (value as unknown[])[position]));
    case "array":
      return joined(value as unknown[], (item) => cellsOf(type.item, item));
    case "list":
      return `${(value as unknown[]).length}\t${joined(value as unknown[], (item) => cellsOf(type.item, item))}`;
    case "record": {
      const properties = Object.entries(value as object);
      return `${properties.length}\t${joined(properties, ([name, item]) => textCell(name) + cellsOf(type.item, item))}`;
    }
    case "json":
      return textCell(JSON.stringify(value));
    case "nullable":
    case "optional":
      return value === (type.kind === "nullable" ? null : undefined)
        ? "\t"
        : `1\t${cellsOf(type.item, value)}`;
    case "union": {
      const member = memberNumber(type, value);
      return `${member}\t${cellsOf(type.items[member] ?? type, value)}`;
    }
    case "i8":
    case "u8":
    case "i16":
    case "u16":
    case "i32":
    case "u32":
    case "i53":
    case "range":
    case "i64":
    case "u64":
      return `${String(value)}\t`;
    case "unknown":
    case "import":
    case "param":
    case "container":
      throw new TypeError(`A ${type.kind} has no text.`);
  }
}

/** A line for each entry, in chunks of whole lines. Undefined once they have more than `mostCharacters`. */
export function chunksOf(
  { key, value }: TablePlan,
  { keys, values }: Entries,
  mostCharacters: number,
): string[] | undefined {
  const chunks: string[] = [];
  let [lines, length, total] = [[] as string[], 0, 0];
  for (const [entry, each] of keys.entries()) {
    const cells = cellsOf(key, each) + (value ? cellsOf(value, values[entry]) : "");
    const line = cells.slice(0, -1);
    lines.push(line);
    length += line.length + 1;
    if (length < CHUNK_LENGTH && entry < keys.length - 1) continue;
    if ((total += length) > mostCharacters) return undefined;
    chunks.push(`${lines.join("\n")}\n`);
    [lines, length] = [[], 0];
  }
  return chunks;
}
