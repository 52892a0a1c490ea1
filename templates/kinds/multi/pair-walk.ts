import { code } from "../../code/code.ts";
import { internalClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import type { Walk } from "../../cores/core.ts";
import type { MapContext } from "../table/context.ts";
import { chainOf } from "./chain.ts";
import type { ValuePool } from "./value-pool.ts";

/** Goes over the keys as a `Map` does, and over each key's values by index, as an array does. */
export function pairWalk({
  name,
  title,
  core: { walk },
  value,
  pool,
  valueAt,
  nextOf,
}: MapContext & ValuePool): Walk {
  const { first, count } = chainOf(walk.at(code`keys`));
  const type = internalClass(`${title}PairWalk`, () => ({
    docs: `A position among the pairs of a ${name}.`,
    members: [
      { name: "keys", is: ["readonly"], type: walk.type },
      { name: "pool", is: ["readonly"], type: pool },
      counter("index"),
      counter("node"),
      counter("version", "The pool's version when `node` was found."),
      {
        name: "constructor",
        parameters: { keys: walk.type, pool },
        body: code`this.keys = keys; this.pool = pool;`,
      },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { keys, pool } = this;
          if (keys.isOnEntry() && ++this.index < ${count}) {
            this.node = this.version === pool.version ? (${nextOf(
              code`pool`,
              code`this.node`,
            )} ?? 0) : pool.seek(${first}, this.index);
          } else {
            if (!keys.advance()) return false;
            this.index = 0;
            this.node = ${first};
          }
          this.version = pool.version;
          return true;`,
      },
    ],
  }));
  return {
    type,
    start: (table, container) => code`new ${type}(${walk.start(table)}, ${container}.#pool)`,
    at(own) {
      const parts = valueAt(code`${own}.pool`, code`${own}.node`);
      return {
        ...walk.at(code`${own}.keys`),
        value: parts,
        readValue: value.build(parts, "hand out"),
      };
    },
  };
}
