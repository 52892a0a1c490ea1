import type { TypePlan } from "../../templates/plan/index.ts";
import type { SourceText } from "../load/source.ts";
import type { Tree } from "../load/tree.ts";
import type { UserTypes } from "../derive/user-types.ts";

export interface Described {
  readonly type: TypePlan;
  readonly description?: string;
}

/** How a form reads the types inside it. */
export interface TypeReader {
  readonly source: SourceText;
  readonly userTypes: UserTypes | undefined;
  read(tree: Tree): Described | undefined;
}
