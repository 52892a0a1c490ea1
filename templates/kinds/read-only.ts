import type { Code } from "../code/code.ts";
import type { Members } from "../code/declarations.ts";
import type { ReadOnlySpec } from "../cores/core.ts";
import type { ReadOnlyCore } from "../cores/read-only.ts";
import type { TablePlan } from "../plan/index.ts";
import { isSorted } from "../plan/queries.ts";
import { idOf, internerClass } from "./interner/index.ts";
import type { BuiltReader } from "./kind.ts";
import { readOnlyMultimapClass } from "./multi/read-only.ts";
import { keyContext, type KeyLayout, reader, type Reader, valueContext } from "./table/context.ts";
import { get, has } from "./table/lookups.ts";
import { mapClass } from "./table/map.ts";
import { readOnlyAlgebra } from "./table/read-only-algebra.ts";
import { setClass } from "./table/set.ts";

/** What differs between the tables that never change. */
export interface ReadOnlyStorage extends KeyLayout {
  core(spec: ReadOnlySpec): ReadOnlyCore;
  /** The field `#table`, and the ways to come by an instance. */
  members(context: Reader): Members;
}

/** A table with only the members that read. `self` is given for a class that the schema does not name. */
export function buildReadOnly(plan: TablePlan, storage: ReadOnlyStorage, self?: Code): BuiltReader {
  const keys = { ...keyContext(plan, storage, self), isReadOnly: true };
  const values = plan.value && valueContext(plan);
  const { name, title, key } = keys;
  const core = storage.core({
    name,
    title,
    key,
    keyType: plan.key,
    value: values?.value,
    valueType: plan.value,
    isSorted: isSorted(plan),
    hasGroups: plan.kind === "multimap",
    hasIds: plan.kind === "interner",
  });
  const context = reader(keys, core);
  const construction = storage.members(context);
  if (values) {
    const map = { ...context, ...values };
    return plan.kind === "multimap"
      ? { context: map, definition: readOnlyMultimapClass(map, construction) }
      : {
          context: map,
          definition: mapClass(map, { construction }),
          keyed: (access) => [has({ ...map, ...access }), get({ ...map, ...access })],
        };
  }
  return plan.kind === "interner"
    ? {
        context,
        definition: internerClass(context, { construction }, core),
        keyed: (access) => [has({ ...context, ...access }), idOf(access, core)],
      }
    : {
        context,
        definition: setClass(context, (elements) => ({
          construction,
          rest: readOnlyAlgebra(context, elements),
        })),
        keyed: (access) => has({ ...context, ...access }),
      };
}
