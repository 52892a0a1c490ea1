import { type Code, code, join } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { compareStrings } from "../../elements/types/string.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { counted, parameterList, partsOf, probeParameters } from "../../shape/parts.ts";
import { returnCells } from "./cells.ts";

/** A string that just the keys which are the same share. */
export function spellingOf(key: Shape, parts: Parts): Code {
  const spell = helper(
    `spell${key.title}`,
    (name) => code`
    function ${name}(${join(parameterList(probeParameters(key, "key")))}): string {
      ${returnCells((sink) => key.feed(partsOf(key, "key"), sink))}
    }`,
  );
  return code`${spell}(${join(counted(key, parts))})`;
}

/** The order of the rows: the default one, or where a key has none, that of its spelling. */
export const rowOrder = (key: Shape, left: Parts, right: Parts): Code =>
  key.order?.(left, right) ?? compareStrings([spellingOf(key, left)], [spellingOf(key, right)]);
