import { code, type Code, join, nothing } from "../../code/code.ts";
import { type Members, type Method, type Parameters, runtime } from "../../code/declarations.ts";
import { ROW, TABLE_HERE } from "../../code/locals.ts";
import { NUMBER, STRING } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { WritableLookup } from "../../cores/core.ts";
import { TABLE } from "../../kinds/table/context.ts";
import type { Parts } from "../../shape/index.ts";
import { formsInPlace, sliceForm } from "./forms.ts";
import {
  byMadeKey,
  declareKey,
  END,
  FROM,
  sliceArguments,
  type Sliced,
  sliceParameters,
  type Slicing,
  START,
} from "./slicing.ts";

/** For a key that is a string. A miss that is to be stored makes the key, and nothing else does. */
export function textSlicing(context: Sliced): Slicing {
  const { name } = context;
  const { numbered } = context.core;
  const parameters = sliceParameters(code`string | Uint8Array`);
  const made = code`${runtime("text/slices", "textOfSlice")}(${sliceArguments(context)})`;
  const declare = (otherwise: Code): Code => code`
    const made = ${made};
    if (made === undefined) ${otherwise}
    ${declareKey(context, code`made`)}`;
  const refusal = code`throw ${runtime("text/slices", "sliceError")}(${literal(name)}, "is not valid UTF-8");`;
  const takeKey = code`${[declare(refusal), context.takeKey]}`;
  const access = byMadeKey(context, parameters, takeKey, declare);
  const members = inPlace(context, parameters) ?? byUnits(context, parameters);
  if (!members || !numbered) return { access };

  const found = numbered.found(TABLE, ROW, context.keyParts) as WritableLookup;
  const findRow = code`const ${ROW} = this.#rowOfSlice(${join([FROM, START, END])});`;
  const insert = (value?: Parts): Code => code`{ ${[takeKey, found.insert(value)]} }`;
  return {
    access: {
      ...access,
      takeKey: nothing,
      look: (_absent, body) => code`${[findRow, body(found)]}`,
      find: (body) => code`${[findRow, body({ ...found, insert })]}`,
    },
    members,
  };
}

const searching = (name: string, parameters: Parameters, search: Code, before?: Code): Method => ({
  name,
  parameters,
  returns: NUMBER,
  body: code`
    ${before}
    const ${TABLE_HERE} = ${TABLE};
    ${search}`,
});

/** Hashes and compares the slice where it lies. */
function inPlace(context: Sliced, parameters: Parameters): Members {
  const { numbered } = context.core;
  const forms = numbered?.samplesText ? undefined : formsInPlace(context.plan.key);
  const search = numbered?.search;
  if (!forms || !search) return undefined;
  const slice = join([FROM, START, END]);
  const bytes = { ...parameters, source: code`Uint8Array` };
  return [
    {
      name: "#rowOfSlice",
      parameters,
      returns: NUMBER,
      body: code`
        ${runtime("text/slices", "checkTextSlice")}(${sliceArguments(context)});
        if (typeof ${FROM} === "string") return this.#rowOfText(${slice});
        const row = this.#rowOfAscii(${slice});
        if (row >= 0) return row;
        const length = ${runtime("text/utf8", "countUnits")}(${slice});
        return length === ${END} - ${START} || length < 0 ? row : this.#rowOfUtf8(${slice}, length);`,
    },
    searching("#rowOfText", { ...parameters, source: STRING }, search(TABLE_HERE, forms.text)),
    {
      ...searching("#rowOfAscii", bytes, search(TABLE_HERE, forms.ascii)),
      docs: "Most slices are ASCII, and need no decoding.",
    },
    searching("#rowOfUtf8", { ...bytes, length: NUMBER }, search(TABLE_HERE, forms.utf8)),
  ];
}

/** Copies the slice's code units, and reads them as a string's. */
function byUnits(context: Sliced, parameters: Parameters): Members {
  const form = sliceForm(context.plan.key);
  const search = form && context.core.numbered?.search?.(TABLE_HERE, form);
  const read = code`
    const slice = ${runtime("text/slices", "readSlice")}(${sliceArguments(context)});
    if (slice === undefined) return -1;`;
  return search && searching("#rowOfSlice", parameters, search, read);
}
