import { type Code, code } from "../../code/code.ts";
import { type ClassDefinition, type Members, visibleClass } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import type { ConstantPlan, TablePlan } from "../../plan.ts";
import { baseOf } from "../../runtime/container-base.ts";
import { cursor } from "../table/cursor.ts";
import { elementIteration, elementsOf, pairIteration, tourOf } from "../table/iteration.ts";
import { findElement, get, getInto, getOrThrow, has } from "../table/lookups.ts";
import { withPlainOverloads } from "../table/overloads.ts";
import { algebraMethods, isCombination, questionSteps } from "../table/set-algebra.ts";
import { setClass } from "../table/set.ts";
import {
  keyParts,
  type Reader,
  tableParts,
  type ValueParts,
  valueParts,
} from "../table/table-parts.ts";
import { localStorage } from "../table/table-storage.ts";
import { type ConstantEntries, constantEntries } from "./entries.ts";

export type ConstantParts = Reader &
  Partial<ValueParts> &
  ConstantEntries & { readonly count: number };

export function constantParts(
  plan: TablePlan,
  constant: ConstantPlan,
  selfClass: Code,
): ConstantParts {
  const keys = keyParts(plan, selfClass);
  const values = plan.value && valueParts(plan, plan.value);
  return {
    ...keys,
    ...values,
    ...constantEntries(keys, constant, values?.value),
    count: constant.keys.length,
  };
}

const isMap = (parts: ConstantParts): parts is ConstantParts & ValueParts =>
  parts.value !== undefined;

/** The class of a ready instance with the reading half of a set's or a map's API. */
export const constantClass = (parts: ConstantParts): ClassDefinition => ({
  docs: `The class of ${parts.name}, which is its only instance.`,
  extends: baseOf(parts.plan),
  members: withPlainOverloads(parts, [
    { name: "#table", is: ["readonly"], initial: code`new ${parts.table}()` },
    getter("size", "The number of entries.", NUMBER, code`${parts.count}`),
    has(parts),
    isMap(parts)
      ? [get(parts), getOrThrow(parts), getInto(parts), pairIteration(parts, tourOf(parts.walking))]
      : setReads(parts),
    cursor(parts, parts.walking),
  ]),
});

/** The algebra's results must keep the identity, which a native Set would lose. They have no code for speed alone. */
function resultSet({ plan, name, title }: ConstantParts): Code {
  const description = `What the set algebra of ${name} returns.`;
  const resultPlan = {
    ...plan,
    name: `${title}Set`,
    description,
    constant: undefined,
    slices: false,
  };
  return visibleClass(resultPlan.name, (self) => {
    const plainCore = (spec: CoreSpec): Core => ({ ...localCore(spec), algebra: undefined });
    return setClass(tableParts(keyParts(resultPlan, self), plainCore), localStorage);
  });
}

function setReads(parts: ConstantParts): Members {
  const tour = tourOf(parts.walking);
  const elements = elementsOf(parts, tour);
  const type = resultSet(parts);
  return [
    findElement(parts),
    elementIteration(parts, tour, elements),
    algebraMethods(parts, type, (method) =>
      isCombination(method)
        ? code`return new ${type}(${elements.items}).${identifier(method)}(other);`
        : questionSteps(parts, { size: code`${parts.count}`, elements: elements.items }, method),
    ),
  ];
}
