import { type Code, code, nothing } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { counter } from "../../code/members.ts";
import type { CoreSpec } from "../core.ts";

/** The bookkeeping that a walk needs from its table. */
export interface WalkTracking {
  /** Under `order: any`, a walk survives the removal of its own entry, and throws after any other change. */
  readonly isStrict: boolean;
  readonly members: Members;
  onRemove(row: Code): Code;
  /** Runs on an addition, and on whatever else only a strict walk minds. */
  onChange(owner: Code): Code;
  /** Runs when rows get other numbers. `dropped` has a bit for each that goes, and is absent if all do. */
  onRenumber(dropped?: Code): Code;
}

export const Epoch = runtime("walks/epochs", "Epoch");

export function walkTracking({ needs }: CoreSpec): WalkTracking {
  const isStrict = needs.walks && needs.order === "any";
  return {
    isStrict,
    members: needs.walks && [
      {
        docs: "Absent until something iterates.",
        name: "epoch",
        type: code`${Epoch} | undefined`,
        initial: code`undefined`,
      },
      isStrict && [
        counter("changes", "A removal counts one, and any other change two."),
        counter("lastRemoved", undefined, -1),
      ],
    ],
    onRemove: (row) => (isStrict ? code`this.changes++; this.lastRemoved = ${row};` : nothing),
    onChange: (owner) => (isStrict ? code`${owner}.changes += 2;` : nothing),
    onRenumber: (dropped) =>
      needs.walks ? code`this.epoch = this.epoch?.end(${dropped});` : nothing,
  };
}
