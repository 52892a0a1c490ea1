import { type Code, code, nth } from "../../code/code.ts";
import { type Field, helper, runtime } from "../../code/declarations.ts";
import { ROW, SOURCE } from "../../code/locals.ts";
import { THIS } from "../../code/members.ts";
import { identifier, member, pascalCase } from "../../code/text.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import type { StoredKey } from "../core.ts";
import { cellDecoder } from "./cells.ts";
import { columnField, type Owner } from "./columns.ts";
import { fieldsOf } from "./fields.ts";

/** A key or a value as it lies in a table's columns. */
export interface Stored {
  readonly columns: readonly Field[];
  partsIn(table: Code, row: Code): StoredKey;
  /** For one string or bytes: all the units that hold it, its start and its end. */
  spanIn(table: Code, row: Code): StoredKey;
  /** Statements that return it, from `row` of `this`. */
  readonly read: Code;
}

type InTable<Result = Code> = (table: Code, row: Code) => Result;

/** A flat field has only its parts. Those of any other are read from a local, which `declare` fills. */
interface StoredField {
  readonly parts: InTable<Parts>;
  readonly declare?: InTable;
  /** Whether the identity looks at that local. */
  readonly counts?: boolean;
  /** What fills it, if that is the whole key or value. */
  readonly decoded?: InTable;
}

const decoderOf = (title: string, shape: Shape): Code =>
  helper(
    `decode${title}`,
    (name) => code`
    function ${name}(cells: string): ${shape.type} {
      const ${SOURCE} = new ${cellDecoder.type}(cells);
      return ${shape.decode(cellDecoder)};
    }`,
  );

/** Its columns start at the one with the number `first`. */
export function storedIn(
  owner: Owner,
  first: number,
  role: "key" | "value",
  type: TypePlan,
  whole: Shape,
): Stored {
  const columns: Field[] = [];
  const nextColumn = (suffix: string): InTable => {
    const at = first + columns.length;
    const field = columnField(owner, at, role + suffix);
    columns.push(field);
    const read: InTable = (table, row) => code`${table}.${member(field.name)}.at(${row})`;
    return nth(owner.columns, at).holds === "flags"
      ? (table, row) => code`(${read(table, row)} === 1)`
      : read;
  };
  const spanIn: InTable<StoredKey> = (table, row) => {
    const column = code`${table}.${member(nth(columns).name)}`;
    const [units, start, end] =
      type.kind === "bytes"
        ? [code`${column}.bytes`, code`${column}.startOf(${row})`, code`${column}.endOf(${row})`]
        : [
            code`${column}.text`,
            code`${runtime("columns/spans", "startIn")}(${column}, ${row})`,
            code`${runtime("columns/spans", "endIn")}(${column}, ${row})`,
          ];
    return { decode: code`const from = ${start};`, parts: [units, code`from`, end] };
  };
  const fields = fieldsOf(type, whole).map(({ shape, firstPart, liesAs }): StoredField => {
    if (liesAs === "parts") {
      const reads = shape.parts.map(({ suffix }) => nextColumn(suffix));
      return { parts: (table, row) => reads.map((read) => read(table, row)) };
    }
    const { suffix } = nth(shape.parts);
    const [cells, local] = [nextColumn(suffix), identifier(`stored${suffix}`)];
    const decoder = decoderOf(owner.title + pascalCase(role) + suffix, shape);
    const decoded: InTable = (table, row) =>
      liesAs === "bytes"
        ? shape.decode({ ...cellDecoder, bytes: () => cells(table, row) })
        : code`${decoder}(${cells(table, row)})`;
    return {
      parts: () => shape.split(local),
      decoded: shape === whole ? decoded : undefined,
      declare: (table, row) => code`const ${local} = ${decoded(table, row)};`,
      counts: shape.parts.some((_, at) => !nth(whole.parts, firstPart + at).ignored),
    };
  });
  const partsIn: InTable<StoredKey> = (table, row) => {
    const locals = fields.flatMap(({ counts, declare }) => (counts && declare?.(table, row)) || []);
    return {
      decode: locals.length > 0 ? code`${locals}` : undefined,
      parts: fields.flatMap(({ parts }) => parts(table, row)),
    };
  };
  const decodedWhole = nth(fields).decoded?.(THIS, ROW);
  return {
    columns,
    partsIn: nth(whole.parts).opensSpan ? spanIn : partsIn,
    spanIn,
    read: code`
      ${!decodedWhole && fields.map(({ declare }) => declare?.(THIS, ROW))}
      return ${decodedWhole ?? whole.build(partsIn(THIS, ROW).parts, "lend")};`,
  };
}
