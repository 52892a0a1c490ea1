import { code } from "../../code/code.ts";
import { internalClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import type { Walk } from "../../cores/core.ts";
import type { TableContext } from "../table/context.ts";

/** Stands on each element of a multiset as many times as it has copies. */
export function copyWalk({ name, title, core: { walk } }: TableContext): Walk {
  const type = internalClass(`${title}CopyWalk`, () => ({
    docs: `A position among the copies in a ${name}.`,
    members: [
      { name: "elements", is: ["readonly"], type: walk.type },
      counter("copy"),
      {
        name: "constructor",
        parameters: { elements: walk.type },
        body: code`this.elements = elements;`,
      },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          if (this.elements.isOnEntry() && ++this.copy < ${walk.at(code`this.elements`).readValue}) return true;
          this.copy = 0;
          return this.elements.advance();`,
      },
    ],
  }));
  return {
    type,
    start: (table) => code`new ${type}(${walk.start(table)})`,
    at: (own) => walk.at(code`${own}.elements`),
  };
}
