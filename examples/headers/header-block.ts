import { InputError } from "../command.ts";
import { FieldParts, UnsplitFields } from "./containers.ts";
import { parseDate } from "./dates.ts";
import { isQuoted, isToken, parseInteger, splitList, trim, unquote } from "./syntax.ts";

const START_LINE = /^(HTTP\/[\d.]+ \d{3}\b.*|[A-Z-]+ \S+ HTTP\/[\d.]+)$/;

/** Adds a field line's parts. An empty field has one empty part, so that it is still there. */
export function addField(fields: FieldParts, name: string, value: string): void {
  if (!isToken(name)) throw new InputError(`${JSON.stringify(name)} is no field name`);
  if (/[^\t -~\x80-\xff]/.test(value))
    throw new InputError(`the value of ${name} has a control character`);
  const parts = UnsplitFields.has(name) || parseDate(value) ? [value] : splitList(value);
  if (parts.length > 0 && fields.count(name) === 1 && fields.get(name) === "")
    fields.add(name, parts.shift() ?? "").deleteAt(name, 0);
  for (const part of parts) fields.add(name, part);
  if (!fields.has(name)) fields.add(name, "");
}

/** Reads up to the first empty line. A request or status line is passed over, and folded lines are joined. */
export function parseBlock(block: string): FieldParts {
  const fields = new FieldParts();
  const lines = block.split(/\r?\n/);
  for (let at = START_LINE.test(lines[0] ?? "") ? 1 : 0; lines[at]; at++) {
    const number = at + 1;
    let line = lines[at] ?? "";
    while (/^[ \t]/.test(lines[at + 1] ?? "")) line += ` ${trim(lines[++at] ?? "")}`;
    const colon = line.indexOf(":");
    try {
      if (colon < 0) throw new InputError("there is no colon");
      addField(fields, line.slice(0, colon), trim(line.slice(colon + 1)));
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`line ${number}: ${error.message}`)
        : error;
    }
  }
  return fields;
}

/** A line for each field, and for each cookie, since cookies cannot be told apart once they are merged. */
export const formatBlock = (fields: FieldParts): string[] =>
  [...fields.keys()].flatMap((name) => {
    const parts = fields.getAll(name);
    return (FieldParts.same(name, "Set-Cookie") ? parts : [parts.join(", ")]).map(
      (value) => `${name}: ${value}`,
    );
  });

/** One part as an integer, a date or text without its quotes. An integer that overflows is refused. */
export function typedPart(
  fields: FieldParts,
  name: string,
  index = 0,
): number | Date | string | undefined {
  const part = fields.getAt(name, index);
  if (part === undefined) return undefined;
  if (/^\d+$/.test(part)) return parseInteger(part);
  return parseDate(part) ?? (isQuoted(part) ? unquote(part) : part);
}
