import { type Code, code } from "../../code/code.ts";
import { type Members, type Method, visibleClass } from "../../code/declarations.ts";
import { THIS } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import type { Combination, Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import type { TablePlan } from "../../plan/index.ts";
import { hasNativeIdentity } from "../../plan/queries.ts";
import { callOwn } from "../common.ts";
import { narrowed } from "../listing.ts";
import { keyContext, type Reader, TABLE, tableContext } from "./context.ts";
import type { Listing } from "./iteration.ts";
import {
  combinations,
  COMBINATIONS,
  nativeSignature,
  questions,
  questionSteps,
  readOther,
  type Receiver,
} from "./set-algebra.ts";
import { writableSetClass } from "./set.ts";
import { localStorage } from "./table-storage.ts";
import { wholeUsage } from "./usage.ts";

/** The algebra of a set that never changes, and so cannot give its own class. */
export function readOnlyAlgebra(context: Reader, { items }: Listing): Members {
  const receiver = { size: code`${TABLE}.size`, elements: items(THIS) };
  const combine = hasNativeIdentity(context.plan.key) ? intoNativeSet : intoResultSet;
  return [
    combine(context, receiver),
    questions(context, (method) => questionSteps(context, receiver, method)),
  ];
}

/** Step for step as the language specifies them for `Set`. */
function intoNativeSet(context: Reader, { size, elements }: Receiver): Method[] {
  const { result } = context.key.api;
  const has = callOwn(context, "has", code`element`);
  const steps: Record<Combination, Code> = {
    union: code`
      const result = new Set<${result} | U>(${elements});
      for (const element of that.keys) result.add(element);`,
    intersection: code`
      const result = new Set<${result} & U>();
      if (${size} <= that.size) {
        for (const element of ${elements}) if (that.has(element)) result.add(element as ${result} & U);
      } else {
        for (const element of that.keys) if (${has}) result.add(element);
      }`,
    difference: code`
      const result = new Set<${result}>(${elements});
      if (${size} <= that.size) {
        for (const element of result) if (that.has(element)) result.delete(element);
      } else {
        for (const element of that.keys) result.delete(element);
      }`,
    symmetricDifference: code`
      const result = new Set<${result} | U>(${elements});
      for (const element of that.keys) {
        if (${has}) result.delete(element);
        else result.add(element);
      }`,
  };
  const theirs: Partial<Record<Combination, Code>> = {
    union: code`U`,
    intersection: code`${result} & U`,
  };
  return (Object.keys(steps) as Combination[]).map((method) => ({
    ...nativeSignature(context, method),
    docs: COMBINATIONS[method],
    name: method,
    needs: ["walks"],
    body: code`
      ${readOther(context, theirs[method])}
      ${steps[method]}
      return result;`,
  }));
}

/** The results keep an identity that a native Set would lose. Their class has no code for speed alone. */
function intoResultSet(context: Reader, { elements }: Receiver): Method[] {
  const { plan, name, title } = context;
  const resultPlan: TablePlan = {
    name: `${title}Set`,
    description: `What the set algebra of ${name} returns.`,
    kind: "set",
    key: plan.key,
    order: "insertion",
    storage: "local",
    readonly: plan.readonly,
  };
  const type = visibleClass(resultPlan.name, (self) => {
    const plainCore = (spec: CoreSpec): Core => ({ ...localCore(spec), algebra: undefined });
    const keys = keyContext(resultPlan, localStorage, self);
    const table = tableContext(keys, plainCore, wholeUsage(), { removal: true });
    return narrowed(resultPlan, writableSetClass(table, localStorage));
  });
  return combinations(
    context,
    type,
    (method) => code`return new ${type}(${elements}).${identifier(method)}(other);`,
  );
}
