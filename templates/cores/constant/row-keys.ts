import { code, Code, join } from "../../code/code.ts";
import { HASH, SOURCE } from "../../code/locals.ts";
import { mixingSink } from "../../elements/hashes/mixing-sink.ts";
import type { TextRows, TypePlan } from "../../plan/index.ts";
import { feedsAsWritten, findType } from "../../plan/queries.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { Sink } from "../../shape/index.ts";
import type { KeyForm, ReadOnlySpec } from "../core.ts";
import { cells, rowDecoder } from "./cells.ts";

/** How the keys in the rows are hashed and compared. */
export interface RowKeys {
  readonly sink: Sink;
  /** Folds the key at `source` into `hash`, and steps over it. */
  readonly mixStored: Code;
  /** Statements that run `onMatch` if the key at `source` is the one sought. */
  ifStored(sought: KeyForm, onMatch: Code): Code;
}

const isPlainText = (type: TypePlan): boolean =>
  feedsAsWritten(type) &&
  !findType(type, (inner) => inner.kind !== "string" && factsOf(inner).holds !== "fields");

// This hash needs no length, so a cell is hashed as it is scanned. It is written out, since an index is built before
// the engine has inlined anything.
const mixUnit = code`${HASH} = Math.imul(${HASH} ^ unit, 0x01000193);`;
const endCell = code`${HASH} = Math.imul(${HASH} ^ (${HASH} >>> 15), -0x61c8864f);`;

const mixCell = code`
  for (let unit = text.charCodeAt(at++); unit > 10; unit = text.charCodeAt(at++)) ${mixUnit}
  ${endCell}`;

const mixSought: Sink["text"] = (value) => code`
  for (let i = 0; i < ${value}.length; i++) {
    const unit = ${value}.charCodeAt(i);
    // This would end a cell, so no key has it.
    if (unit <= 10) return -1;
    ${mixUnit}
  }
  ${endCell}`;

export function rowKeys({ key, keyType }: ReadOnlySpec, { chunks }: TextRows): RowKeys {
  const stored = key.split(code`stored`);
  const decode = code`const stored: ${key.type} = ${key.decode(rowDecoder)};`;
  const decoded: RowKeys = {
    sink: mixingSink(),
    mixStored: code`${[decode, key.feed(stored, mixingSink())]}`,
    ifStored: ({ form, parts }, onMatch) => code`
      ${decode}
      if (${form.match(stored, parts)}) ${onMatch}`,
  };
  if (!isPlainText(keyType) || chunks.some((chunk) => chunk.includes("\0"))) return decoded;
  // Plain strings are hashed where they lie, which halves the time of the index.
  return {
    sink: { ...decoded.sink, text: mixSought },
    mixStored: code`
      const { text } = ${SOURCE};
      let at = ${SOURCE}.position;
      ${stored.length > 1 ? code`for (let cell = 0; cell < ${stored.length}; cell++) { ${mixCell} }` : mixCell}
      ${SOURCE}.position = at;`,
    ifStored: (sought, onMatch) =>
      sought.form === key
        ? code`if (${join(
            sought.parts.map((part) => code`${cells("isNextCell")}(${SOURCE}, ${part})`),
            " && ",
          )}) ${onMatch}`
        : decoded.ifStored(sought, onMatch),
  };
}
