import { code, nth } from "../../code/code.ts";
import { supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import { type Tour, tourOf } from "../table/iteration.ts";
import type { TableParts } from "../table/table-parts.ts";

/** Stands on each element of a multiset as many times as it has copies. */
export function copyTour({ name, title, core }: TableParts): Tour {
  const walk = supportClass(`${title}CopyWalk`, () => ({
    docs: `A position among the copies in a ${name}.`,
    members: [
      { name: "elements", is: ["readonly"], type: core.walk },
      counter("copy"),
      {
        name: "constructor",
        parameters: { elements: core.walk },
        body: code`this.elements = elements;`,
      },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          if (this.elements.isOnEntry() && ++this.copy < ${nth(core.at(code`this.elements`).value)}) return true;
          this.copy = 0;
          return this.elements.advance();`,
      },
    ],
  }));
  return {
    walk,
    start: code`new ${walk}(${tourOf(core).start})`,
    at: (own) => core.at(code`${own}.elements`),
  };
}
