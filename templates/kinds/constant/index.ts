import { type Code, code } from "../../code/code.ts";
import { type ClassDefinition, type Members, visibleClass } from "../../code/declarations.ts";
import { getter, instance, NUMBER, THIS } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import { lists } from "../../plan/queries.ts";
import type { ConstantPlan, TablePlan } from "../../plan/index.ts";
import { callSuper, containerClass } from "../common.ts";
import { narrowed } from "../listing.ts";
import { withOverloads } from "../overloads.ts";
import {
  type KeyAccess,
  keyContext,
  type Reader,
  tableContext,
  type ValueContext,
  valueContext,
} from "../table/context.ts";
import { cursor } from "../table/cursor.ts";
import {
  elementIteration,
  elementsOf,
  type Listing,
  pairIteration,
  pairListings,
  uniqueContents,
} from "../table/iteration.ts";
import { findElement, get, getInto, getOrThrow, has } from "../table/lookups.ts";

import { algebraMethods, isCombination, questionSteps } from "../table/set-algebra.ts";
import { setClass } from "../table/set.ts";
import { localStorage } from "../table/table-storage.ts";
import { wholeUsage } from "../table/usage.ts";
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
export function constantClass(context: ConstantContext): ClassDefinition {
  const { walk } = context;
  const listings = isMap(context) ? pairListings(context, walk) : undefined;
  const all = listings?.entries ?? elementsOf(context, walk);
  const members = [
    { ...instance("#table", context.table), is: ["readonly"] as const },
    lists(context.plan, "inspect") && { name: "constructor", body: callSuper(context) },
    getter("size", "The number of entries.", NUMBER, code`${context.count}`),
    has(context),
    isMap(context) && listings
      ? [
          get(context),
          getOrThrow(context),
          getInto(context),
          pairIteration(context, walk, listings),
        ]
      : setReads(context, all),
    cursor(context, walk),
  ];
  return {
    ...containerClass(context, "", uniqueContents(context, all), members),
    docs: `The class of ${context.name}, which is its only instance.`,
  };
}

/** The methods that are worth having for another way to give a key. */
export const constantKeyed = (
  context: ConstantContext,
  access: Pick<KeyAccess, "lookupKey" | "look">,
): Members => [has({ ...context, ...access }), isMap(context) && get({ ...context, ...access })];

/** The algebra's results must keep the identity, which a native Set would lose. They have no code for speed alone. */
function resultSet({ plan, name, title }: ConstantContext): Code {
  const description = `What the set algebra of ${name} returns.`;
  const resultPlan = {
    ...plan,
    name: `${title}Set`,
    description,
    constant: undefined,
    methods: undefined,
    slices: false,
  };
  return visibleClass(resultPlan.name, (self) => {
    const plainCore = (spec: CoreSpec): Core => ({ ...localCore(spec), algebra: undefined });
    const context = tableContext(keyContext(resultPlan, self), plainCore, wholeUsage(), {
      removal: true,
    });
    return withOverloads(narrowed(resultPlan, setClass(context, localStorage)));
  });
}

function setReads(context: ConstantContext, elements: Listing): Members {
  const { walk } = context;
  const type = resultSet(context);
  return [
    findElement(context),
    elementIteration(context, walk, elements),
    algebraMethods(context, type, (method) =>
      isCombination(method)
        ? code`return new ${type}(${elements.items(THIS)}).${identifier(method)}(other);`
        : questionSteps(
            context,
            { size: code`${context.count}`, elements: elements.items(THIS) },
            method,
          ),
    ),
  ];
}
