import { code, type Code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { instance, NUMBER, VOID } from "../../code/members.ts";
import { chainedCore } from "../../cores/chained/index.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { checkShare } from "../../helpers/shares.ts";
import { requireOwnKind } from "../../kinds/common.ts";
import {
  type MapContext,
  TABLE,
  type TableContext,
  type ValueContext,
} from "../../kinds/table/context.ts";
import { iteratorMethod, listing, pair } from "../../kinds/table/iteration.ts";
import {
  computedSignature,
  returnIfFound,
  stored,
  updateSignature,
} from "../../kinds/table/map-writes.ts";
import type { TableStorage } from "../../kinds/table/table-storage.ts";
import { rebuild } from "../../shape/parts.ts";
import type { TablePlan } from "../../plan/index.ts";
import { obtain, sharing } from "./buffer.ts";
import { isUnchanged, RETRY_DOCS } from "./unchanged.ts";

export const sharedTableStorage = (plan: TablePlan): TableStorage => ({
  joinsFields: true,
  core: (spec) => chainedCore(spec, (bytes, prepare) => obtain(plan, bytes, prepare)),
  members: (context) => [
    { ...instance("#table", context.core.table), is: ["readonly"] },
    sharing(context, context.core.bufferBytes ?? 0, code`${TABLE}.buffer`),
    partition(context),
    swap(context),
  ],
  callbackWrites: (context) => [getOrInsertComputed(context), update(context)],
});

function partition(context: TableContext & Partial<ValueContext>): Method {
  const { walk } = context.core;
  const shareWalk = {
    ...walk,
    start: (table: Code) => code`new ${walk.type}(${table}, index, count)`,
  };
  const share = listing(
    context,
    shareWalk,
    context.value ? "entries" : "values",
    context.value ? pair : (element) => element,
  );
  const method = iteratorMethod(
    "partition",
    "Iterates share `index` of `count`. Every key belongs to exactly one share.",
    share,
  );
  return {
    ...method,
    parameters: { index: NUMBER, count: NUMBER },
    body: code`${[checkShare(context.name), method.body]}`,
  };
}

const swap = (context: TableContext): Method => ({
  docs: "Exchanges contents with `other`, entry by entry, so that each keeps its handle. Other threads wait meanwhile.",
  name: "swap",
  needs: ["order"],
  parameters: { other: context.self },
  returns: VOID,
  body: code`
    ${requireOwnKind(context)}
    ${TABLE}.swap(other.#table);`,
});

const getOrInsertComputed = (context: MapContext): Method => ({
  ...computedSignature(context),
  docs:
    `${computedSignature(context).docs} It runs with no lock held, ` +
    `and if another thread adds the key meanwhile, that value wins.`,
  body: code`
    ${requireFunction(context.name)}
    ${context.takeKey}
    ${context.find(returnIfFound)}
    const value = callback(${rebuild(context.key, context.keyParts, "hand out")});
    ${context.takeValue}
    ${context.find((found) => code`${[returnIfFound(found), found.insert(context.valueParts)]}`, "current")}
    return ${stored(context)};`,
});

function update(context: MapContext): Method {
  const { plan, value, valueParts, find } = context;
  const old = code`old.value`;
  return {
    ...updateSignature(context),
    docs: `${updateSignature(context).docs} ${RETRY_DOCS}`,
    body: code`
      ${requireFunction(context.name)}
      ${context.takeKey}
      for (;;) {
        let old: { value: ${value.type} } | undefined;
        ${find((found) => code`if (${found.hit}) old = { value: ${found.readValue} };`)}
        const value = callback(old === undefined ? undefined : ${value.build(value.split(old), "hand out")});
        ${context.takeValue}
        ${find(
          (found) => code`
          if (old === undefined) {
            if (${found.hit}) continue;
            ${found.insert(valueParts)}
          } else {
            if (${found.miss} || !(${plan.value && isUnchanged(plan, plan.value, found.value, old)})) continue;
            ${found.setValue(valueParts)}
          }`,
          "current",
        )}
        return ${stored(context)};
      }`,
  };
}
