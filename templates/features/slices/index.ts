import type { Members } from "../../code/declarations.ts";
import { flatten } from "../../code/members.ts";
import type { KeyAccess } from "../../kinds/table/context.ts";
import { itemSlicing } from "./items.ts";
import type { Sliced } from "./slicing.ts";
import { textSlicing } from "./text.ts";

const ABOUT = "for the key that is spelled from `start` up to `end` in `source`";

/** The kind's own methods that take a key, once more with a slice in its place. */
export function sliceMembers(context: Sliced, keyed: (access: KeyAccess) => Members): Members {
  const { access, members } = (context.plan.key.kind === "string" ? textSlicing : itemSlicing)(
    context,
  );
  const methods = flatten(keyed(access)).map((method) => ({
    ...method,
    name: `${method.name}Slice`,
    isInferredFrom: false,
    docs: `\`${method.name}\` ${ABOUT}.`,
  }));
  return [methods, members];
}
