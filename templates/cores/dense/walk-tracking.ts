import { type Code, code, nothing } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { counter, getter, STRING } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { CoreSpec, Walk } from "../core.ts";

/** A walk, with the bookkeeping that it needs from its table. */
export interface WalkTracking {
  walk(table: Code): Pick<Walk, "type" | "start">;
  readonly members: Members;
  onRemove(row: Code): Code;
  /** Runs on an addition, and on whatever else only a strict walk minds. */
  onChange(owner: Code): Code;
  /** Runs when rows get other numbers. `dropped` has a bit for each that goes, and is absent if all do. */
  onRenumber(dropped?: Code): Code;
}

export function walkTracking({ name, needs }: CoreSpec): WalkTracking {
  const isStrict = needs.walks && needs.order === "any";
  const type = runtime("walks/walk", isStrict ? "StrictWalk" : "Walk");
  const ifWalked = (statements: Code): Code => (needs.walks ? statements : nothing);
  return {
    walk: (table) => ({
      type: code`${type}<${table}>`,
      start: (owner) => code`new ${type}(${owner})`,
    }),
    members: needs.walks && [
      {
        docs: "Absent until something iterates.",
        name: "epoch",
        type: code`${runtime("walks/walk", "Epoch")} | undefined`,
        initial: code`undefined`,
      },
      isStrict && [
        counter("lastRemoved", undefined, -1),
        getter("name", undefined, STRING, literal(name)),
      ],
    ],
    onRemove: (row) =>
      ifWalked(code`
        if (this.epoch !== undefined) this.epoch.changes++;
        ${isStrict && code`this.lastRemoved = ${row};`}`),
    onChange: (owner) =>
      isStrict ? code`if (${owner}.epoch !== undefined) ${owner}.epoch.changes += 2;` : nothing,
    onRenumber: (dropped) => ifWalked(code`this.epoch = this.epoch?.end(${dropped});`),
  };
}
