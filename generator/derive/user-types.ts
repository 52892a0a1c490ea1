import type { TypePlan, UserExport } from "../../templates/plan/index.ts";

export interface Derived {
  /** Absent if there are problems. */
  readonly type?: TypePlan;
  readonly problems: readonly string[];
  /** The path of every field that was reached. */
  readonly paths: readonly string[];
  /** Those of the fields that a replacement lacks. */
  readonly lost: readonly string[];
}

/** What the type checker says of the user's own types. */
export interface UserTypes {
  derive(wanted: UserExport, replacements: ReadonlyMap<string, TypePlan>): Derived;
  /** The paths of the fields that `plan` lacks. There are none if the type cannot be found. */
  lostFields(wanted: UserExport, plan: TypePlan): string[];
}
