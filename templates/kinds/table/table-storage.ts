import type { Members } from "../../code/declarations.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import { tableField } from "./construction.ts";
import { swap } from "./housekeeping.ts";
import { callbackWrites } from "./map-writes.ts";
import type { MapContext, TableContext, ValueContext } from "./context.ts";

/** What differs between a set or map on this thread and one that threads share. */
export interface TableStorage {
  core(spec: CoreSpec): Core;
  /** The field `#table`, and whatever else depends on where that lives. */
  members(context: TableContext & Partial<ValueContext>): Members;
  callbackWrites(context: MapContext): Members;
}

export const localStorage: TableStorage = {
  core: localCore,
  members: (context) => [tableField(context), swap(context)],
  callbackWrites,
};
