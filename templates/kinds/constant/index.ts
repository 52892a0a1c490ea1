import { code } from "../../code/code.ts";
import { type Export, type Members, supportClass } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import type { ConstantPlan, TablePlan } from "../../plan.ts";
import { InspectableMap, InspectableSet } from "../../runtime/inspectable.ts";
import type { Shape } from "../../shape.ts";
import { toJSON, toStringTag } from "../common.ts";
import { cursor, elementIteration, pairIteration, type Tour } from "../table/iteration.ts";
import { findElement, get, getInto, getOrThrow, has } from "../table/lookups.ts";
import { setAlgebra } from "../table/set-algebra.ts";
import { setClass } from "../table/set.ts";
import { keyParts, type Reader, valueParts } from "../table/table-parts.ts";
import { localStorage } from "../table/table-storage.ts";
import { constantEntries } from "./entries.ts";
import { keptWhole } from "./whole.ts";

/** A ready instance with the reading half of a set's or a map's API. */
export function constantExport(plan: TablePlan, constant: ConstantPlan, value?: Shape): Export {
  const keys = keyParts(plan);
  const { table, tour, look } = constantEntries(keys, constant, value);
  const reader = { ...keys, key: keptWhole(keys.key, plan.key), look };
  const type = supportClass(`${keys.title}Table`, () => ({
    docs: `The class of ${plan.name}, which is its only instance.`,
    extends: value ? InspectableMap : InspectableSet,
    members: [
      { name: "#table", is: ["readonly"], initial: code`new ${table}()` },
      getter("size", "The number of entries.", NUMBER, code`${constant.keys.length}`),
      has(reader),
      value && plan.value
        ? mapReads(reader, keptWhole(value, plan.value), tour)
        : setReads(reader, tour),
      toStringTag(plan.name),
    ],
  }));
  return {
    name: plan.name,
    is: "const",
    docs: plan.description ?? `A constant ${plan.kind}.`,
    type,
    initial: code`/* @__PURE__ */ new ${type}()`,
  };
}

function mapReads(reader: Reader, value: Shape, tour: Tour): Members {
  const parts = { ...reader, ...valueParts(reader.name, value) };
  return [
    get(parts),
    getOrThrow(parts),
    getInto(parts),
    pairIteration(parts, tour),
    cursor(parts, tour),
    toJSON(parts.plan, code`[${parts.key.type}, ${value.type}]`),
  ];
}

function setReads(reader: Reader, tour: Tour): Members {
  // The algebra's results must keep the identity, which a native Set would lose.
  const name = `${reader.title}Set`;
  const description = `What the set algebra of ${reader.name} returns.`;
  const resultPlan = { ...reader.plan, name, description, constant: undefined };
  const type = supportClass(name, (self) => setClass(resultPlan, localStorage, self));
  return [
    findElement(reader),
    elementIteration(reader, tour),
    cursor(reader, tour),
    setAlgebra(reader, { type, empty: code`new ${type}()`, copy: code`new ${type}(this)` }),
    toJSON(reader.plan, reader.key.type),
  ];
}
