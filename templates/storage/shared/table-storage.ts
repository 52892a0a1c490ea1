import { code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { NUMBER, VOID } from "../../code/members.ts";
import { BufferLayout } from "../../cores/buffer-layout.ts";
import { chainedCore } from "../../cores/chained/index.ts";
import { requireOwnKind } from "../../kinds/common.ts";
import { iteratorMethod, tourOf } from "../../kinds/table/iteration.ts";
import { computedSignature, stored, updateSignature } from "../../kinds/table/map-writes.ts";
import { type MapParts, TABLE, type TableParts } from "../../kinds/table/table-parts.ts";
import type { TableStorage } from "../../kinds/table/table-storage.ts";
import { rebuild } from "../../parts.ts";
import type { TablePlan } from "../../plan.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { checkShare } from "../../runtime/shares.ts";
import { shapeOf } from "../../shape-of.ts";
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

function partition(parts: TableParts): Method {
  const { plan, name, key, core } = parts;
  const value = plan.value && shapeOf(plan.value, "value");
  const method = iteratorMethod(
    parts,
    { ...tourOf(core), start: code`new ${core.walk}(${TABLE}, index, count)` },
    {
      name: "partition",
      docs: "Iterates share `index` of `count`. Every key belongs to exactly one share.",
      item: value ? code`[${key.type}, ${value.type}]` : key.type,
      read: (stop) =>
        value
          ? code`[${key.build(stop.key, "lend")}, ${value.build(stop.value, "lend")}]`
          : key.build(stop.key, "lend"),
    },
  );
  return {
    ...method,
    parameters: { index: NUMBER, count: NUMBER },
    body: code`${[checkShare(name), method.body]}`,
  };
}

const swap = ({ name, self }: TableParts): Method => ({
  docs: "Exchanges contents with `other`, entry by entry, so that each keeps its handle. It is not atomic.",
  name: "swap",
  parameters: { other: self },
  returns: VOID,
  body: code`
    ${requireOwnKind(name, self)}
    const [mine, theirs] = [this.clone(), other.clone()];
    this.clear();
    other.clear();
    ${TABLE}.copyFrom(theirs.#table);
    other.#table.copyFrom(mine.#table);`,
});

const getOrInsertComputed = (parts: MapParts): Method => ({
  ...computedSignature(parts),
  docs: `${computedSignature(parts).docs} It runs with no lock held, and if another thread adds the key meanwhile, that value wins.`,
  body: code`
    ${requireFunction(parts.name)}
    ${parts.takeKey}
    ${parts.find((found) => code`if (${found.hit}) return ${parts.value.build(found.value, "hand out")};`)}
    return this.getOrInsert(${rebuild(parts.key, parts.keyParts, "lend")}, callback(${rebuild(parts.key, parts.keyParts, "hand out")}));`,
});

function update(parts: MapParts): Method {
  const { plan, core, value, keyParts, valueParts } = parts;
  const old = code`old`;
  return {
    ...updateSignature(parts),
    docs: `${updateSignature(parts).docs} ${RETRY_DOCS}`,
    body: code`
      ${requireFunction(parts.name)}
      ${parts.takeKey}
      ${core.prepare(TABLE, keyParts)}
      for (;;) {
        let old: ${value.type} | undefined;
        ${core.probe(TABLE, keyParts, (found) => code`if (${found.hit}) old = ${value.build(found.value, "hand out")};`)}
        const value = callback(${value.primitive ? old : code`old === undefined ? undefined : ${value.build(value.split(old), "hand out")}`});
        ${parts.takeValue}
        ${core.probe(
          TABLE,
          keyParts,
          (found) => code`
          if (old === undefined) {
            if (${found.hit}) continue;
            ${found.insert(valueParts)}
          } else {
            if (${found.miss} || !(${plan.value && isUnchanged(plan.value, found.value, old)})) continue;
            ${found.setValue(valueParts)}
          }`,
        )}
        return ${stored(parts)};
      }`,
  };
}
