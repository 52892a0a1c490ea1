import { code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import { swap } from "./housekeeping.ts";
import { callbackWrites } from "./map-writes.ts";
import type { MapParts, TableParts } from "./table-parts.ts";

/** What differs between a set or map on this thread and one that threads share. */
export interface TableStorage {
  core(spec: CoreSpec): Core;
  /** The field `#table`, and whatever else depends on where that lives. */
  members(parts: TableParts): Members;
  callbackWrites(parts: MapParts): Members;
}

export const localStorage: TableStorage = {
  core: localCore,
  members: (parts) => [{ name: "#table", initial: code`new ${parts.core.table}()` }, swap(parts)],
  callbackWrites,
};
