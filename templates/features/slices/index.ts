import { type Code, code, type Hole, nothing } from "../../code/code.ts";
import type { Members, Method, Parameters } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER, THIS } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import type { WritableLookup, Lookup } from "../../cores/core.ts";
import { ROW } from "../../cores/row-access.ts";
import { callOwn } from "../../kinds/common.ts";
import { orUndefined, returnValue } from "../../kinds/table/lookups.ts";
import { checkDelta, deltaType, takeSum } from "../../kinds/table/map-writes.ts";
import { asPlain } from "../../kinds/table/overloads.ts";
import {
  type KeyContext,
  type Reader,
  TABLE,
  type ValueContext,
} from "../../kinds/table/context.ts";
import { rebuild } from "../../parts.ts";
import { hasUserIdentity } from "../../plan-queries.ts";
import { restore } from "../../types/unknown.ts";
import { asciiForm, sliceForm } from "./forms.ts";
import { bytesOfSlice, checkBounds, readSlice, refuseMalformed, textOfSlice } from "./sources.ts";

interface Slicing {
  readonly context: Reader & Partial<ValueContext>;
  readonly parameters: Parameters;
  /** Runs `body` on what the slice finds, without making its key. Absent where that cannot be done. */
  readonly inPlace?: (body: (found: Lookup & Partial<WritableLookup>) => Code) => Code;
  /** The slice as a key. For text, it is undefined if the bytes are malformed. */
  readonly made: Code;
  readonly isText: boolean;
}

const ABOUT = "for the key that is spelled from `start` up to `end` in `source`";

/** The `…Slice` methods of a set, a map, a constant table or an interner. */
export function sliceMembers(context: Reader & Partial<ValueContext>): Members {
  const { plan, name, numbered } = context;
  const isText = plan.key.kind === "string";
  const parameters = {
    source: isText ? code`string | Uint8Array` : code`Uint8Array`,
    start: NUMBER,
    end: NUMBER,
  };
  const slice = code`${literal(name)}, source, start, end`;
  const sought = sliceForm(plan.key);
  const search = sought && numbered?.search?.(code`table`, sought);
  // A constant table may hash only some of the characters.
  const ascii = !plan.constant && asciiForm(plan.key);
  const searchAscii = ascii && numbered?.search?.(code`table`, ascii);
  const bytes = code`${bytesOfSlice}(${slice})`;
  // A user's function may itself look a slice up.
  const runsUserCode = hasUserIdentity(plan.key) || plan.key.hash?.kind === "custom";
  const slicing: Slicing = {
    context,
    parameters,
    isText,
    made: isText
      ? code`${textOfSlice}(${slice})`
      : runsUserCode
        ? code`new Uint8Array(${bytes})`
        : bytes,
    inPlace:
      search &&
      numbered &&
      ((body) => code`
      const row = this.#rowOfSlice(source, start, end);
      ${body(numbered.found(TABLE, ROW))}`),
  };
  return [
    reads(slicing),
    !plan.constant && writes(slicing),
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
    search && {
      name: searchAscii ? "#rowOfDecoded" : "#rowOfSlice",
      parameters,
      returns: NUMBER,
      body: code`
        const slice = ${readSlice}(${slice});
        if (slice === undefined) return -1;
        const table = ${TABLE};
        ${search}`,
    },
  ];
}

const asKey = ({ plan, key }: KeyContext, made: Code): Code =>
  plan.key.as ? code`${restore}<${key.type}>(${made})` : made;

function reads({ context, parameters, inPlace, made, isText }: Slicing): Members {
  const { plan, value, keyName } = context;
  const read = (
    name: string,
    returns: Code,
    absent: Code,
    body: (found: Lookup) => Code,
    wanted?: "value",
  ): Method => ({
    docs: `\`${name}\` ${ABOUT}.`,
    name: `${name}Slice`,
    parameters,
    returns,
    body:
      inPlace?.(body) ??
      code`
        const made = ${made};
        ${isText && code`if (made === undefined) ${absent}`}
        const ${identifier(keyName)} = ${asKey(context, code`made`)};
        ${context.look(absent, body, wanted)}`,
  });
  return [
    read("has", BOOLEAN, code`return false;`, ({ hit }) => code`return ${hit};`),
    value &&
      read(
        "get",
        orUndefined({ ...context, value }),
        code`return undefined;`,
        returnValue,
        "value",
      ),
    plan.kind === "interner" &&
      read("idOf", NUMBER, code`return -1;`, () => code`return Math.max(row, -1);`),
  ];
}

/** A hit is dealt with in place. For a miss the key is made, and the ordinary method does the rest. */
function writes({ context, parameters, inPlace, made, isText }: Slicing): Members {
  const { plan, name, value, valueParts = [], takeValue = nothing } = context;
  const key = asKey(context, isText ? code`${made} ?? ${refuseMalformed}(${literal(name)})` : made);
  const onHit = (body: (found: Lookup & Partial<WritableLookup>) => Hole): Code | undefined =>
    inPlace?.((found) => code`if (${found.hit}) { ${body(found)} }`);
  const write = (method: string, more: Parameters, returns: Code, body: Hole): Method => ({
    docs: `\`${method}\` ${ABOUT}.`,
    name: `${method}Slice`,
    parameters: { ...parameters, ...more },
    returns,
    body: code`${body}`,
  });
  const returnThis = code`return this;`;
  if (plan.kind === "interner")
    return write("intern", {}, NUMBER, [
      onHit(() => code`return row;`),
      code`return ${callOwn(context, "intern", key)};`,
    ]);
  if (!value)
    return write("add", {}, THIS, [
      onHit(({ use }) => [use, returnThis]),
      code`${callOwn(context, "add", key)};`,
      returnThis,
    ]);
  return [
    write("set", { value: value.api.input }, THIS, [
      inPlace && takeValue,
      onHit((found) => [found.setValue?.(valueParts), found.use, returnThis]),
      code`${callOwn(context, "set", key, inPlace ? rebuild(value, valueParts, "lend") : asPlain(value, code`value`))};`,
      returnThis,
    ]),
    value.arithmetic &&
      write("addTo", { delta: deltaType(value) }, value.api.result, [
        onHit((found) => [
          checkDelta(name, value),
          takeSum({ plan, value, takeValue }, found.readValue),
          found.setValue?.(valueParts),
          found.use,
          code`return ${value.build(valueParts, "hand out")};`,
        ]),
        code`return ${callOwn(context, "addTo", key, code`delta`)};`,
      ]),
  ];
}
