import type { Operation } from "../../operations/operation.ts";
import { fieldOf } from "../../reference/user-code.ts";
import { invoke, isSized } from "../../subject.ts";
import type { Turn } from "../../turn.ts";

export const jsonOperations: readonly Operation[] = [
  {
    uses: ["toJSON", "fromJSON"],
    run(turn: Turn): void {
      const { side, plan } = turn;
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
