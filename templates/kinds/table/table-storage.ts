import type { Members } from "../../code/declarations.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import { tableField } from "./construction.ts";
import { swap } from "./housekeeping.ts";
import { callbackWrites } from "./map-writes.ts";
import type { MapParts, TableParts, ValueParts } from "./table-parts.ts";

/** What differs between a set or map on this thread and one that threads share. */
export interface TableStorage {
  core(spec: CoreSpec): Core;
  /** The field `#table`, and whatever else depends on where that lives. */
  members(parts: TableParts & Partial<ValueParts>): Members;
  callbackWrites(parts: MapParts): Members;
}

export const localStorage: TableStorage = {
  core: localCore,
  members: (parts) => [tableField(parts), swap(parts)],
  callbackWrites,
};
