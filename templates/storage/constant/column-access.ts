import { type Code, code, join, nth } from "../../code/code.ts";
import { returnCells } from "../../cores/constant/cells.ts";
import { fieldsOf } from "../../cores/constant/fields.ts";
import { spellingOf } from "../../cores/constant/order.ts";
import { compareStrings } from "../../elements/types/string.ts";
import { shapeIn } from "../../kinds/common.ts";
import type { TablePlan, TypePlan } from "../../plan/index.ts";
import { obstacleToOrder } from "../../plan/queries.ts";
import type { Parts, Shape } from "../../shape/index.ts";

/** Gives what a column has for a key, or for a value. */
export type Getter = (given: unknown) => string | number | boolean | Uint8Array;

/** The shapes' own code, for the generator to fill and sort a table's columns with. */
export interface ColumnAccess {
  readonly key: readonly Getter[];
  readonly value: readonly Getter[];
  /** The string that counts most in the order of a key, or "" if that is no string that ascends. */
  leadingText(key: unknown): string;
  /** Compares the keys at two places in `keys`. Their normal forms are worked out once. */
  comparatorOf(keys: readonly unknown[]): (left: number, right: number) => number;
}

function gettersOf(plan: TablePlan, type: TypePlan): Code[] {
  // A key's shape would write a bigint or bytes as words, which are not what `decode` reads.
  const whole = shapeIn(plan, type, "value", "value");
  const given = whole.split(code`given`);
  const all = whole.normalized?.(given) ?? given;
  return fieldsOf(type, whole).flatMap(({ shape, firstPart, liesAs }) => {
    const parts = all.slice(firstPart, firstPart + shape.parts.length);
    return liesAs !== "cells"
      ? parts.map((part) => code`(given) => ${part}`)
      : code`(given) => { ${returnCells((sink) => shape.encode(parts, sink))} }`;
  });
}

function leadingText(shape: Shape, parts: Parts): Code {
  const first = shape.leading?.[0];
  if (first) return leadingText(first.shape, first.partsIn(parts));
  return shape.order === compareStrings ? nth(parts) : code`""`;
}

/** An expression for the ColumnAccess of a table. */
export function columnAccessOf(plan: TablePlan): Code {
  const key = shapeIn(plan, plan.key, "key", "key", { keepsForms: !obstacleToOrder(plan.key) });
  const given = key.split(code`key`);
  const parts = key.order ? given : [spellingOf(key, given)];
  const partsAt = (place: Code): Parts => parts.map((_, at) => code`part${at}[${place}]`);
  return code`{
    key: [${join(gettersOf(plan, plan.key))}],
    value: [${plan.value && join(gettersOf(plan, plan.value))}],
    leadingText: (key) => ${key.order ? leadingText(key, parts) : code`""`},
    comparatorOf(keys) {
      ${parts.map((part, at) => code`const part${at} = keys.map((key) => ${part});`)}
      return (left, right) => ${(key.order ?? compareStrings)(partsAt(code`left`), partsAt(code`right`))};
    },
  }`;
}
