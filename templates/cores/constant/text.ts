import { type Code, code, Data, join } from "../../code/code.ts";
import { setup, tableClassOf } from "../../code/declarations.ts";
import { HASH, SOURCE } from "../../code/locals.ts";
import { counter, instance, NUMBER, VOID } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import { finishHash } from "../../elements/hashes/mixing-sink.ts";
import type { TextRows } from "../../plan/index.ts";
import type { KeyForm, ReadableCore, ReadOnlySpec } from "../core.ts";
import { lookupMethods, readOnlyCore } from "../read-only.ts";
import { cellCount, cells, rowDecoder } from "./cells.ts";
import { rowKeys } from "./row-keys.ts";

/** Starts a line that stands for a chunk until the module is formatted. Text from a schema never starts a line. */
export const CHUNK_MARK = "// monocon puts rows here: ";

/** The entries as lines of text, with an index that is built at the first lookup. */
export function textCore(spec: ReadOnlySpec, size: number, rows: TextRows): ReadableCore {
  const { chunks } = rows;
  const { name, title, key, keyType, value } = spec;
  const rowBits = 16 + 32 - Math.clz32(chunks.length);
  const slotCount = Math.ceil(size * 1.5);
  const marks = chunks.map((_, chunk) => new Data(`"\\\n${CHUNK_MARK}${name} ${chunk}\\\n"`));
  const text = setup(
    `rowsOf${title}`,
    (own) => code`
    /** A line for each entry of ${identifier(name)}. Engines read many short literals faster than a long one. */
    const ${own} = [${join(marks)}];`,
  );
  const keys = rowKeys(spec, rows);
  const firstSlot = (mixKey: Code): Code => code`
    let ${HASH} = 0;
    ${mixKey}
    ${HASH} = ${finishHash}(${HASH});
    let slot = ((${HASH} >>> 4) * ${slotCount} * 2 ** -28) | 0;`;
  const nextSlot = code`slot = slot === ${slotCount - 1} ? 0 : slot + 1`;
  const search = (owner: Code, sought: KeyForm): Code => code`
    const slots = ${owner}.slots ?? ${owner}.buildIndex();
    ${firstSlot(sought.form.feed(sought.parts, keys.sink))}
    for (; slots[slot] !== 0; ${nextSlot}) {
      const word = (slots[slot] ?? 0) ^ (${HASH} << ${rowBits});
      if (word >>> ${rowBits} !== 0) continue;
      const ${SOURCE} = ${owner}.source.at(word - 1);
      ${keys.ifStored(sought, code`return word - 1;`)}
    }
    return -1;`;
  const atRow = code`const ${SOURCE} = this.source.at(row);`;
  const keyCells = cellCount(keyType);
  const atValue = Number.isNaN(keyCells)
    ? code`
      // Only reading the key tells where it ends.
      this.keyAt(row);
      const { ${SOURCE} } = this;`
    : [atRow, code`${cells("skipCells")}(${SOURCE}, ${keyCells});`];
  const table = tableClassOf(`${title}Data`, () => ({
    docs: `The entries of ${name}, with an index that is built at the first lookup.`,
    members: [
      { ...counter("size", undefined, size), is: ["readonly"] },
      { ...instance("source", rowDecoder.type, text), is: ["readonly"] },
      {
        docs: `In each slot, a row plus one under ${32 - rowBits} bits of its hash, or 0.`,
        name: "slots",
        type: code`Int32Array | undefined`,
        initial: code`undefined`,
      },
      lookupMethods(spec, search),
      {
        name: "buildIndex",
        returns: code`Int32Array`,
        body: code`
          const slots = new Int32Array(${slotCount});
          for (let chunk = 0; chunk < ${chunks.length}; chunk++) this.indexChunk(slots, chunk << 16);
          this.slots = slots;
          return slots;`,
      },
      {
        name: "indexChunk",
        parameters: { slots: code`Int32Array`, firstRow: NUMBER },
        returns: VOID,
        body: code`
          const ${SOURCE} = this.source.at(firstRow);
          while (${SOURCE}.position < ${SOURCE}.text.length) {
            const row = firstRow + ${SOURCE}.position;
            ${firstSlot(keys.mixStored)}
            while (slots[slot] !== 0) ${nextSlot};
            slots[slot] = (${HASH} << ${rowBits}) | (row + 1);
            ${value && code`${SOURCE}.position = ${SOURCE}.text.indexOf("\n", ${SOURCE}.position) + 1;`}
          }`,
      },
      {
        name: "keyAt",
        parameters: { row: NUMBER },
        returns: key.type,
        body: code`${[atRow, code`return ${key.decode(rowDecoder)};`]}`,
      },
      value && {
        name: "valueAt",
        parameters: { row: NUMBER },
        returns: value.type,
        body: code`${[atValue, code`return ${value.decode(rowDecoder)};`]}`,
      },
    ],
  }));
  const nextRow = code`this.index === 0 ? 0 : this.table.source.rowAfter(this.row)`;
  return readOnlyCore(spec, { table, search, nextRow });
}
