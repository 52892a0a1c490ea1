import { code } from "../../code/code.ts";
import { supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import type { Tour } from "../table/iteration.ts";
import { type MapParts, TABLE } from "../table/table-parts.ts";
import { chainOf } from "./chain.ts";
import type { ValuePool } from "./value-pool.ts";

/** Goes over the keys as a `Map` does, and over each key's values by index, as an array does. */
export function pairTour({
  name,
  title,
  core: { walking },
  value,
  pool,
  valueAt,
  nextOf,
}: MapParts & ValuePool): Tour {
  const { first, count } = chainOf(walking.at(code`keys`));
  const walk = supportClass(`${title}PairWalk`, () => ({
    docs: `A position among the pairs of a ${name}.`,
    members: [
      { name: "keys", is: ["readonly"], type: walking.type },
      { name: "pool", is: ["readonly"], type: pool },
      counter("index"),
      counter("node"),
      counter("version", "The pool's version when `node` was found."),
      {
        name: "constructor",
        parameters: { keys: walking.type, pool },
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
    type: walk,
    start: code`new ${walk}(${walking.start(TABLE)}, this.#pool)`,
    at(own) {
      const parts = valueAt(code`${own}.pool`, code`${own}.node`);
      return {
        ...walking.at(code`${own}.keys`),
        value: parts,
        readValue: value.build(parts, "hand out"),
      };
    },
  };
}
