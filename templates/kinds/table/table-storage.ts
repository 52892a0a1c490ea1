import type { Members } from "../../code/declarations.ts";
import type { Core, CoreSpec } from "../../cores/core.ts";
import { localCore } from "../../cores/index.ts";
import { tableField } from "./construction.ts";
import { swap } from "./common-members.ts";
import { callbackWrites } from "./map-writes.ts";
import type { KeyLayout, MapContext, TableContext, ValueContext } from "./context.ts";

/** What differs between a set or map on this thread and one that threads share. */
export interface TableStorage extends KeyLayout {
  core(spec: CoreSpec): Core;
  /** The field `#table`, and whatever else depends on where that lives. */
  members(context: TableContext & Partial<ValueContext>): Members;
  callbackWrites(context: MapContext): Members;
}

/** What a table has beside the members that read, by where that stands in its class. */
export interface OwnMembers {
  readonly construction: Members;
  readonly writes?: Members;
  readonly rest?: Members;
}

export const localStorage: TableStorage = {
  hasArena: true,
  joinsFields: true,
  keepsForms: true,
  core: localCore,
  members: (context) => [tableField(context), swap(context)],
  callbackWrites,
};
