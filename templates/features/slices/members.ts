import { type Code, code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { flatten } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { KeyAccess } from "../../kinds/table/context.ts";
import { isLost, refuseLost } from "../../elements/types/leaf.ts";
import { itemSlicing } from "./items.ts";
import { FROM, type Sliced } from "./slicing.ts";
import { textSlicing } from "./text.ts";

const ABOUT = "for the key that is spelled from `start` up to `end` in `source`";

/** A source that has lost its buffer holds no key, whatever the offsets are. */
function checkingSource({ name }: Sliced, access: KeyAccess): KeyAccess {
  const ifLost = (statement: Code): Code =>
    code`if (${FROM}?.length === 0 && ${isLost}(${FROM})) ${statement}`;
  return {
    ...access,
    takeKey: code`${[ifLost(refuseLost(literal(`${name}: source`))), access.takeKey]}`,
    look: (absent, ...rest) => code`${[ifLost(absent), access.look(absent, ...rest)]}`,
  };
}

/** The kind's own methods that take a key, once more with a slice in its place. */
export function sliceMembers(context: Sliced, keyed: (access: KeyAccess) => Members): Members {
  const { access, members } = (context.plan.key.kind === "string" ? textSlicing : itemSlicing)(
    context,
  );
  const methods = flatten(keyed(checkingSource(context, access))).map((method) => ({
    ...method,
    name: `${method.name}Slice`,
    isHotWrite: false,
    docs: `\`${method.name}\` ${ABOUT}.`,
  }));
  return [methods, members];
}
