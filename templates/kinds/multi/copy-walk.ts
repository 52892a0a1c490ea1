import { code } from "../../code/code.ts";
import { supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import type { Tour } from "../table/iteration.ts";
import { TABLE, type TableParts } from "../table/table-parts.ts";

/** Stands on each element of a multiset as many times as it has copies. */
export function copyTour({ name, title, core: { walking } }: TableParts): Tour {
  const type = supportClass(`${title}CopyWalk`, () => ({
    docs: `A position among the copies in a ${name}.`,
    members: [
      { name: "elements", is: ["readonly"], type: walking.type },
      counter("copy"),
      {
        name: "constructor",
        parameters: { elements: walking.type },
        body: code`this.elements = elements;`,
      },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          if (this.elements.isOnEntry() && ++this.copy < ${walking.at(code`this.elements`).readValue}) return true;
          this.copy = 0;
          return this.elements.advance();`,
      },
    ],
  }));
  return {
    type,
    start: code`new ${type}(${walking.start(TABLE)})`,
    at: (own) => walking.at(code`${own}.elements`),
  };
}
