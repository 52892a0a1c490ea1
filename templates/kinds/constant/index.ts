import { type Code, code } from "../../code/code.ts";
import { type ClassDefinition, type Members, visibleClass } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import type { ConstantPlan, TablePlan } from "../../plan.ts";
import { baseOf } from "../../helpers/container-base.ts";
import { cursor } from "../table/cursor.ts";
import { elementIteration, elementsOf, pairIteration } from "../table/iteration.ts";
import { findElement, get, getInto, getOrThrow, has } from "../table/lookups.ts";
import { withPlainOverloads } from "../table/overloads.ts";
import { algebraMethods, isCombination, questionSteps } from "../table/set-algebra.ts";
import { setClass } from "../table/set.ts";
import {
  keyContext,
  type Reader,
  tableContext,
  type ValueContext,
  valueContext,
} from "../table/context.ts";
import { localStorage } from "../table/table-storage.ts";
import { type ConstantEntries, constantEntries } from "./entries.ts";

export type ConstantContext = Reader &
  Partial<ValueContext> &
  ConstantEntries & { readonly count: number };

export function constantContext(
  plan: TablePlan,
  constant: ConstantPlan,
  selfClass: Code,
): ConstantContext {
  const keys = keyContext(plan, selfClass);
  const values = plan.value && valueContext(plan, plan.value);
  return {
    ...keys,
    ...values,
    ...constantEntries(keys, constant, values?.value),
    count: constant.keys.length,
  };
}

const isMap = (context: ConstantContext): context is ConstantContext & ValueContext =>
  context.value !== undefined;

/** The class of a ready instance with the reading half of a set's or a map's API. */
export const constantClass = (context: ConstantContext): ClassDefinition => ({
  docs: `The class of ${context.name}, which is its only instance.`,
  extends: baseOf(context.plan),
  members: withPlainOverloads(context, [
    { name: "#table", is: ["readonly"], initial: code`new ${context.table}()` },
    getter("size", "The number of entries.", NUMBER, code`${context.count}`),
    has(context),
    isMap(context)
      ? [get(context), getOrThrow(context), getInto(context), pairIteration(context, context.walk)]
      : setReads(context),
    cursor(context, context.walk),
  ]),
});

/** The algebra's results must keep the identity, which a native Set would lose. They have no code for speed alone. */
function resultSet({ plan, name, title }: ConstantContext): Code {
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
    return setClass(tableContext(keyContext(resultPlan, self), plainCore), localStorage);
  });
}

function setReads(context: ConstantContext): Members {
  const { walk } = context;
  const elements = elementsOf(context, walk);
  const type = resultSet(context);
  return [
    findElement(context),
    elementIteration(context, walk, elements),
    algebraMethods(context, type, (method) =>
      isCombination(method)
        ? code`return new ${type}(${elements.items}).${identifier(method)}(other);`
        : questionSteps(
            context,
            { size: code`${context.count}`, elements: elements.items },
            method,
          ),
    ),
  ];
}
