import type { TypePlan, UserExport } from "../../templates/plan/index.ts";

export interface Loss {
  /** Those of the fields that a plan lacks. */
  readonly paths: readonly string[];
  /** What to write instead, if the user's type has a class in it. */
  readonly advice: string | undefined;
}

export interface Derived {
  /** Absent if there are problems. */
  readonly type?: TypePlan | undefined;
  readonly problems: readonly string[];
  /** The paths that "with" can name. Absent if the type was not found. */
  readonly paths?: readonly string[];
  /** Those that became `json`, with "" for the whole type. */
  readonly jsonPaths?: readonly string[];
  /** What the replacements lack. */
  readonly loss?: Loss | undefined;
}

/** What the type checker says of the user's own types. */
export interface UserTypes {
  derive(wanted: UserExport, replacements: ReadonlyMap<string, TypePlan>): Derived;
  /** Nothing is lost of a type that cannot be found. */
  lossOf(wanted: UserExport, plan: TypePlan): Loss | undefined;
}
