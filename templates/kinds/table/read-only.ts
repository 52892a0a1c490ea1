import type { Code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import type { ReadableCore, ReadOnlySpec } from "../../cores/core.ts";
import type { TablePlan } from "../../plan/index.ts";
import type { BuiltReader } from "../kind.ts";
import { keyContext, type KeyLayout, reader, type Reader, valueContext } from "./context.ts";
import { get, has } from "./lookups.ts";
import { mapClass } from "./map.ts";
import { readOnlyAlgebra } from "./read-only-algebra.ts";
import { setClass } from "./set.ts";

/** What differs between the tables that never change. */
export interface ReadOnlyStorage extends KeyLayout {
  core(spec: ReadOnlySpec): ReadableCore;
  /** The field `#table`, and the ways to come by an instance. */
  members(context: Reader): Members;
}

/** A set or a map with only the members that read. `self` is given for a class that the schema does not name. */
export function buildReadOnly(plan: TablePlan, storage: ReadOnlyStorage, self?: Code): BuiltReader {
  const keys = { ...keyContext(plan, storage, self), isReadOnly: true };
  const values = plan.value && valueContext(plan);
  const { name, title, key } = keys;
  const context = reader(
    keys,
    storage.core({
      name,
      title,
      key,
      keyType: plan.key,
      value: values?.value,
      valueType: plan.value,
    }),
  );
  const construction = storage.members(context);
  const map = values && { ...context, ...values };
  return {
    context: map ?? context,
    definition: map
      ? mapClass(map, { construction })
      : setClass(context, (elements) => ({
          construction,
          rest: readOnlyAlgebra(context, elements),
        })),
    keyed: (access) => [has({ ...context, ...access }), map && get({ ...map, ...access })],
  };
}
