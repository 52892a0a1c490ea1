import { code, type Code, nothing } from "../code/code.ts";
import { type Members, runtime } from "../code/declarations.ts";
import { counter, getter, STRING } from "../code/members.ts";
import { calling, literal } from "../code/text.ts";
import type { TablePlan } from "../plan.ts";
import type { Walk as WalkCode } from "./core.ts";

export const Era = runtime("walk", "Era");
const Walk = runtime("walk", "Walk");
const StrictWalk = runtime("walk", "StrictWalk");

/** A walk, with the bookkeeping that it needs from its table. */
export interface Watching {
  walk(table: Code): Pick<WalkCode, "type" | "start">;
  readonly members: Members;
  /** Runs with `row` in scope. */
  readonly onRemove: Code;
  /** Runs on an addition, and on whatever else only a strict walk minds. */
  readonly onChange: Code;
}

export function watching({ name, order }: TablePlan): Watching {
  const isStrict = order === "any";
  const type = isStrict ? StrictWalk : Walk;
  return {
    walk: (table) => ({
      type: code`${type}<${table}>`,
      start: (owner) =>
        code`new ${type}(${owner})${calling("isLive", "nextLive", "runEnd", "name")}`,
    }),
    members: [
      {
        docs: "Absent until something iterates.",
        name: "era",
        type: code`${Era} | undefined`,
        initial: code`undefined`,
      },
      isStrict && [
        counter("lastRemoved", undefined, -1),
        getter("name", undefined, STRING, literal(name)),
      ],
    ],
    onRemove: code`
      if (this.era !== undefined) this.era.changes++;
      ${isStrict && code`this.lastRemoved = row;`}`,
    onChange: isStrict ? code`if (this.era !== undefined) this.era.changes += 2;` : nothing,
  };
}
