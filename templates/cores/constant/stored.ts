import { type Code, code, nth } from "../../code/code.ts";
import { type Field, helper } from "../../code/declarations.ts";
import { ROW, SOURCE } from "../../code/locals.ts";
import { THIS } from "../../code/members.ts";
import { identifier, member, pascalCase } from "../../code/text.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { cellDecoder } from "./cells.ts";
import { columnField, type Owner } from "./columns.ts";
import { fieldsOf } from "./fields.ts";

/** A key or a value as it lies in a table's columns. */
export interface Stored {
  readonly columns: readonly Field[];
  /** Its parts in `row` of `table`, and the statements that must come before those that count. */
  partsIn(table: Code): { decode: Code; parts: Parts };
  /** Statements that return it, from `row` of `this`. */
  readonly read: Code;
}

type InTable<Result = Code> = (table: Code) => Result;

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
    const read: InTable = (table) => code`${table}.${member(field.name)}.at(${ROW})`;
    return nth(owner.columns, at).holds === "flags"
      ? (table) => code`(${read(table)} === 1)`
      : read;
  };
  const fields = fieldsOf(type, whole).map(({ shape, firstPart, isFlat }): StoredField => {
    if (isFlat) {
      const reads = shape.parts.map(({ suffix }) => nextColumn(suffix));
      return { parts: (table) => reads.map((read) => read(table)) };
    }
    const { suffix } = nth(shape.parts);
    const [cells, local] = [nextColumn(suffix), identifier(`stored${suffix}`)];
    const decoder = decoderOf(owner.title + pascalCase(role) + suffix, shape);
    const decoded: InTable = (table) => code`${decoder}(${cells(table)})`;
    return {
      parts: () => shape.split(local),
      decoded: shape === whole ? decoded : undefined,
      declare: (table) => code`const ${local} = ${decoded(table)};`,
      counts: shape.parts.some((_, at) => !nth(whole.parts, firstPart + at).ignored),
    };
  });
  const partsIn: InTable<Parts> = (table) => fields.flatMap(({ parts }) => parts(table));
  const decodedWhole = nth(fields).decoded?.(THIS);
  return {
    columns,
    partsIn: (table) => ({
      decode: code`${fields.map(({ counts, declare }) => counts && declare?.(table))}`,
      parts: partsIn(table),
    }),
    read: code`
      ${!decodedWhole && fields.map(({ declare }) => declare?.(THIS))}
      return ${decodedWhole ?? whole.build(partsIn(THIS), "lend")};`,
  };
}
