import { type Code, code } from "../../code/code.ts";
import { type Members, visibleClass } from "../../code/declarations.ts";
import { THIS } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import type { Core, CoreSpec, ReadableCore, ReadOnlySpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import type { TablePlan } from "../../plan/index.ts";
import type { BuiltReader } from "../kind.ts";
import { narrowed } from "../listing.ts";
import {
  keyContext,
  type KeyLayout,
  reader,
  type Reader,
  TABLE,
  tableContext,
  valueContext,
} from "./context.ts";
import type { Listing } from "./iteration.ts";
import { get, has } from "./lookups.ts";
import { mapClass } from "./map.ts";
import { algebraMethods, isCombination, questionSteps } from "./set-algebra.ts";
import { setClass, writableSetClass } from "./set.ts";
import { localStorage } from "./table-storage.ts";
import { wholeUsage } from "./usage.ts";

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
      : setClass(context, (elements) => ({ construction, rest: algebra(context, elements) })),
    keyed: (access) => [has({ ...context, ...access }), map && get({ ...map, ...access })],
  };
}

/** The algebra's results must keep the identity, which a native Set would lose. They have no code for speed alone. */
function resultSet({ plan, name, title }: Reader): Code {
  const resultPlan: TablePlan = {
    name: `${title}Set`,
    description: `What the set algebra of ${name} returns.`,
    kind: "set",
    key: plan.key,
    order: "insertion",
    storage: "local",
    readonly: plan.readonly,
  };
  return visibleClass(resultPlan.name, (self) => {
    const plainCore = (spec: CoreSpec): Core => ({ ...localCore(spec), algebra: undefined });
    const keys = keyContext(resultPlan, localStorage, self);
    const context = tableContext(keys, plainCore, wholeUsage(), { removal: true });
    return narrowed(resultPlan, writableSetClass(context, localStorage));
  });
}

function algebra(context: Reader, { items }: Listing): Members {
  const type = resultSet(context);
  return algebraMethods(context, type, (method) =>
    isCombination(method)
      ? code`return new ${type}(${items(THIS)}).${identifier(method)}(other);`
      : questionSteps(context, { size: code`${TABLE}.size`, elements: items(THIS) }, method),
  );
}
