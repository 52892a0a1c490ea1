import { code } from "../../code/code.ts";
import { supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import { type Tour, tourOf } from "../table/iteration.ts";
import type { TableParts } from "../table/table-parts.ts";
import { chainOf } from "./chain.ts";
import type { ValuePool } from "./value-pool.ts";

/** Goes over the keys as a `Map` does, and over each key's values by index, as an array does. */
export function pairTour({
  name,
  title,
  core,
  pool,
  valueAt,
  nextOf,
}: TableParts & ValuePool): Tour {
  const { first, count } = chainOf(core.at(code`keys`));
  const walk = supportClass(`${title}PairWalk`, () => ({
    docs: `A position among the pairs of a ${name}.`,
    members: [
      { name: "keys", is: ["readonly"], type: core.walk },
      { name: "pool", is: ["readonly"], type: pool },
      counter("index"),
      counter("node"),
      counter("version", "The pool's version when `node` was found."),
      {
        name: "constructor",
        parameters: { keys: core.walk, pool },
        body: code`this.keys = keys; this.pool = pool;`,
      },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { keys, pool } = this;
          if (keys.isOnEntry() && ++this.index < ${count}) {
            this.node = this.version === pool.version ? (${nextOf(code`pool`, code`this.node`)} ?? 0) : pool.seek(${first}, this.index);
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
    walk,
    start: code`new ${walk}(${tourOf(core).start}, this.#pool)`,
    at: (own) => ({
      key: core.at(code`${own}.keys`).key,
      value: valueAt(code`${own}.pool`, code`${own}.node`),
    }),
  };
}
