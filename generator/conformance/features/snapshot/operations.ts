import type { Operation } from "../../operations/operation.ts";
import { invoke } from "../../subject.ts";
import type { Turn } from "../../turn.ts";

export const snapshotOperations: readonly Operation[] = [
  {
    uses: ["toBytes", "fromBytes"],
    run(turn: Turn): void {
      const { side } = turn;
      side.target = (
        side.isModel
          ? invoke(side.target, "clone")
          : invoke(side.statics, "fromBytes", turn.call("toBytes"))
      ) as object;
    },
  },
];
