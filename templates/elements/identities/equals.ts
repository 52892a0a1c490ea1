import { code, nothing } from "../../code/code.ts";
import { userFunction } from "../../code/declarations.ts";
import { rebuild } from "../../shape/parts.ts";
import type { UserExport } from "../../plan/index.ts";
import type { BareShape } from "../../shape/index.ts";
import { wholeValue } from "./whole-value.ts";

export const equalsIdentity = (shape: BareShape, fn: UserExport): BareShape => ({
  ...wholeValue(shape),
  // Only the user's hash knows what counts, and a plan always has one in place of this.
  feed: () => nothing,
  match: (left, right) =>
    code`${userFunction(fn)}(${rebuild(shape, left, "lend")}, ${rebuild(shape, right, "lend")})`,
});
