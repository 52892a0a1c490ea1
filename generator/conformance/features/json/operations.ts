import type { Operation } from "../../operations/operation.ts";
import { fieldOf } from "../../reference/user-code.ts";
import { invoke, isSized } from "../../subject.ts";
import type { Turn } from "../../turn.ts";

export const jsonOperations: readonly Operation[] = [
  {
    uses: ["toJSON", "fromJSON"],
    run(turn: Turn): void {
      const { side, plan } = turn;
      // JSON has the entries alone, and they may not fit the schema's own limit.
      if (plan.weight && fieldOf(side.model(), "maxWeight") !== plan.weight.max) return;
      const size = isSized(plan) ? [fieldOf(side.model(), "capacity")] : [];
      turn.calls.push("fromJSON(JSON.parse(JSON.stringify(this)))");
      side.target = (
        side.isModel
          ? invoke(side.target, "clone")
          : invoke(side.statics, "fromJSON", JSON.parse(JSON.stringify(side.target)), ...size)
      ) as object;
    },
  },
];
