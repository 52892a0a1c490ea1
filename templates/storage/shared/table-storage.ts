import { code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { NUMBER, VOID } from "../../code/members.ts";
import { BufferLayout } from "../../cores/buffer-layout.ts";
import { chainedCore } from "../../cores/chained/index.ts";
import { requireOwnKind } from "../../kinds/common.ts";
import { iteratorMethod, listing, pair, tourOf } from "../../kinds/table/iteration.ts";
import {
  computedSignature,
  returnIfFound,
  stored,
  updateSignature,
} from "../../kinds/table/map-writes.ts";
import {
  type MapParts,
  TABLE,
  type TableParts,
  type ValueParts,
} from "../../kinds/table/table-parts.ts";
import type { TableStorage } from "../../kinds/table/table-storage.ts";
import { rebuild } from "../../parts.ts";
import type { TablePlan } from "../../plan.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { checkShare } from "../../runtime/shares.ts";
import { isUnchanged, RETRY_DOCS } from "./unchanged.ts";

export function sharedStorage(plan: TablePlan): TableStorage {
  const layout = new BufferLayout(plan);
  return {
    core: (spec) => chainedCore(spec, layout),
    members: (parts) => [
      { name: "#table", is: ["readonly"], initial: code`new ${parts.core.table}()` },
      layout.sharing(parts.self, code`${TABLE}.buffer`),
      partition(parts),
      swap(parts),
    ],
    callbackWrites: (parts) => [getOrInsertComputed(parts), update(parts)],
  };
}

function partition(parts: TableParts & Partial<ValueParts>): Method {
  const { walking } = parts.core;
  const tour = { ...tourOf(walking), start: code`new ${walking.type}(${TABLE}, index, count)` };
  const share = listing(parts, tour, "partition", parts.value ? pair : (element) => element);
  const method = iteratorMethod(
    "partition",
    "Iterates share `index` of `count`. Every key belongs to exactly one share.",
    share,
  );
  return {
    ...method,
    parameters: { index: NUMBER, count: NUMBER },
    body: code`${[checkShare(parts.name), method.body]}`,
  };
}

const swap = (parts: TableParts): Method => ({
  docs: "Exchanges contents with `other`, entry by entry, so that each keeps its handle. It is not atomic.",
  name: "swap",
  parameters: { other: parts.self },
  returns: VOID,
  body: code`
    ${requireOwnKind(parts)}
    const [mine, theirs] = [${parts.empty}, ${parts.empty}];
    mine.#table.copyFrom(${TABLE});
    theirs.#table.copyFrom(other.#table);
    ${TABLE}.clear();
    other.#table.clear();
    ${TABLE}.copyFrom(theirs.#table);
    other.#table.copyFrom(mine.#table);`,
});

const getOrInsertComputed = (parts: MapParts): Method => ({
  ...computedSignature(parts),
  docs: `${computedSignature(parts).docs} It runs with no lock held, and if another thread adds the key meanwhile, that value wins.`,
  body: code`
    ${requireFunction(parts.name)}
    ${parts.takeKey}
    ${parts.find(returnIfFound)}
    const value = callback(${rebuild(parts.key, parts.keyParts, "hand out")});
    ${parts.takeValue}
    ${parts.find((found) => code`${[returnIfFound(found), found.insert(parts.valueParts)]}`, "current")}
    return ${stored(parts)};`,
});

function update(parts: MapParts): Method {
  const { plan, value, valueParts, find } = parts;
  const old = code`old.value`;
  return {
    ...updateSignature(parts),
    docs: `${updateSignature(parts).docs} ${RETRY_DOCS}`,
    body: code`
      ${requireFunction(parts.name)}
      ${parts.takeKey}
      for (;;) {
        let old: { value: ${value.type} } | undefined;
        ${find((found) => code`if (${found.hit}) old = { value: ${found.readValue} };`)}
        const value = callback(old === undefined ? undefined : ${value.build(value.split(old), "hand out")});
        ${parts.takeValue}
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
        return ${stored(parts)};
      }`,
  };
}
