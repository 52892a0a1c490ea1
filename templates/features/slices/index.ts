import { type Code, code, nothing } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { flatten, NUMBER } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import type { WritableLookup } from "../../cores/core.ts";
import {
  type KeyAccess,
  type Reader,
  TABLE,
  type TableContext,
} from "../../kinds/table/context.ts";
import { hasUserIdentity } from "../../plan-queries.ts";
import { restore } from "../../types/unknown.ts";
import { asciiForm, sliceForm } from "./forms.ts";
import { bytesOfSlice, checkBounds, readSlice, refuseMalformed, textOfSlice } from "./sources.ts";

const ABOUT = "for the key that is spelled from `start` up to `end` in `source`";

/** The kind's own methods that take a key, once more with a slice in its place. */
export function sliceMembers(
  context: Reader & Partial<Pick<TableContext, "find">>,
  keyed: (access: KeyAccess) => Members,
): Members {
  const { access, members } = textOrBytes(context);
  const methods = flatten(keyed(access)).map((method) => ({
    ...method,
    name: `${method.name}Slice`,
    docs: `\`${method.name}\` ${ABOUT}.`,
  }));
  return [methods, members];
}

function textOrBytes(context: Reader & Partial<Pick<TableContext, "find">>): {
  access: KeyAccess;
  members: Members;
} {
  const { plan, name, key, keyName, numbered } = context;
  const isText = plan.key.kind === "string";
  const parameters = {
    source: isText ? code`string | Uint8Array` : code`Uint8Array`,
    start: NUMBER,
    end: NUMBER,
  };
  const slice = code`${literal(name)}, source, start, end`;
  const bytes = code`${bytesOfSlice}(${slice})`;
  // A user's function may itself look a slice up.
  const runsUserCode = hasUserIdentity(plan.key) || plan.key.hash?.kind === "custom";
  const made = isText
    ? code`${textOfSlice}(${slice})`
    : runsUserCode
      ? code`new Uint8Array(${bytes})`
      : bytes;
  const declareKey = (value: Code): Code =>
    code`const ${identifier(keyName)} = ${plan.key.as ? code`${restore}<${key.type}>(${value})` : value};`;
  const takeKey = code`
    ${declareKey(isText ? code`${made} ?? ${refuseMalformed}(${literal(name)})` : made)}
    ${context.takeKey}`;
  const byKey: KeyAccess = {
    storedKey: parameters,
    lookupKey: parameters,
    takeKey,
    takeKeyIn: undefined,
    find: context.find ?? (() => nothing),
    look: (absent, body, wanted) => code`
      const made = ${made};
      ${isText && code`if (made === undefined) ${absent}`}
      ${declareKey(code`made`)}
      ${context.look(absent, body, wanted)}`,
  };
  const form = sliceForm(plan.key);
  const search = form && numbered?.search?.(code`table`, form);
  if (!search || !numbered) return { access: byKey, members: [] };

  // A constant table may hash only some of the characters.
  const ascii = !plan.constant && asciiForm(plan.key);
  const searchAscii = ascii && numbered.search?.(code`table`, ascii);
  const found = numbered.found(TABLE, ROW, context.keyParts) as WritableLookup;
  const findRow = code`const ${ROW} = this.#rowOfSlice(source, start, end);`;
  return {
    access: {
      ...byKey,
      takeKey: nothing,
      look: (_absent, body) => code`${[findRow, body(found)]}`,
      // Only a miss makes the key.
      find: (body) =>
        code`${[findRow, body({ ...found, insert: (value) => code`{ ${[takeKey, found.insert(value)]} }` })]}`,
    },
    members: [
      searchAscii && [
        {
          name: "#rowOfSlice",
          parameters,
          returns: NUMBER,
          body: code`
          const row = source instanceof Uint8Array ? this.#rowOfAscii(source, start, end) : -1;
          return row >= 0 ? row : this.#rowOfDecoded(source, start, end);`,
        },
        {
          docs: "Most slices are ASCII, and are found without being copied.",
          name: "#rowOfAscii",
          parameters: { ...parameters, source: code`Uint8Array` },
          returns: NUMBER,
          body: code`
          ${checkBounds}(${literal(name)}, source.length, start, end);
          const table = ${TABLE};
          ${searchAscii}`,
        },
      ],
      {
        name: searchAscii ? "#rowOfDecoded" : "#rowOfSlice",
        parameters,
        returns: NUMBER,
        body: code`
        const slice = ${readSlice}(${slice});
        if (slice === undefined) return -1;
        const table = ${TABLE};
        ${search}`,
      },
    ],
  };
}
