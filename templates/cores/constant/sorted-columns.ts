import { type Code, code, join, nth } from "../../code/code.ts";
import { type Members, runtime, tableClassOf } from "../../code/declarations.ts";
import { HASH, ROW } from "../../code/locals.ts";
import { BOOLEAN, counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { member } from "../../code/text.ts";
import { finishHash, mixingSink } from "../../elements/hashes/mixing-sink.ts";
import type { ColumnRows } from "../../plan/index.ts";
import { counted, partsOf, probeParameters } from "../../shape/parts.ts";
import type { KeyForm, ReadOnlySpec } from "../core.ts";
import { hasSpans, lookupMethods, type ReadOnlyCore, readOnlyCore } from "../read-only.ts";
import { columnField, type Owner } from "./columns.ts";
import { groupMembers } from "./groups.ts";
import { rowOrder } from "./order.ts";
import { laterArray, positionsOf } from "./positions.ts";
import { shortcutsOf } from "./shortcuts.ts";
import { storedIn } from "./stored.ts";

/** A search costs about as much as indexing so many rows. */
const ROWS_FOR_A_SEARCH = 64;

/** The entries as columns that are sorted by key. Lookups search them, until an index has paid for itself. */
export function columnCore(spec: ReadOnlySpec, rows: ColumnRows): ReadOnlyCore {
  const { name, title, key, keyType } = spec;
  const { size, columns, sortedCount } = rows;
  const owner = { name, title, columns };
  const keys = storedIn(owner, 0, "key", keyType, key);
  const { members: order, pairsBefore, ...positions } = positionsOf(spec, owner, rows, keys);
  const values = valuesIn(spec, owner, keys.columns.length, pairsBefore);
  const { shortcuts, members: directory } = shortcutsOf(spec, rows);

  const rowBits = 32 - Math.clz32(size);
  const slotCount = Math.ceil(size * 1.5);
  const firstSlot = (feed: Code): Code => code`
    let ${HASH} = 0;
    ${feed}
    ${HASH} = ${finishHash}(${HASH});
    let slot = ${runtime("image/layout", "homeSlot")}(${HASH}, ${slotCount});`;
  const nextSlot = code`slot = slot === ${slotCount - 1} ? 0 : slot + 1`;
  function search(table: Code, { form, parts, asKey = parts, isIndexed }: KeyForm): Code {
    const stored = keys.partsIn(table, ROW);
    return code`
      const { slots } = ${table};
      if (slots === undefined) return ${isIndexed ? -1 : code`${table}.search(${join(counted(key, asKey))})`};
      ${firstSlot(form.feed(parts, mixingSink()))}
      for (; slots[slot] !== 0; ${nextSlot}) {
        const word = (slots[slot] ?? 0) ^ (${HASH} << ${rowBits});
        if (word >>> ${rowBits} !== 0) continue;
        const row = word - 1;
        ${stored.decode}
        if (${form.match(stored.parts, parts)}) return row;
      }
      return -1;`;
  }

  const [own, sought] = [keys.partsIn(THIS, ROW), partsOf(key, "key")];
  const compareAt = (row: Code): Code =>
    code`this.compareAt(${join([row, ...counted(key, sought)])})`;
  const unsorted = size - sortedCount;
  const mostSearches = Math.ceil(size / (ROWS_FOR_A_SEARCH + unsorted));
  const table = tableClassOf(`${title}Data`, () => ({
    docs: `The entries of ${name}, sorted by key, with a column for each field.`,
    members: [
      { ...counter("size", undefined, size), is: ["readonly"] },
      keys.columns,
      values,
      order,
      directory,
      counter("searches"),
      laterArray(
        "slots",
        `The index. In each slot is a row plus one under ${32 - rowBits} bits of its hash, or 0.`,
      ),
      lookupMethods(spec, search),
      {
        docs: "Finds a row with no index, and builds one once the searches have cost about as much.",
        name: "search",
        parameters: probeParameters(key, "key"),
        returns: NUMBER,
        body: code`
          if (++this.searches > ${mostSearches}) this.buildIndex();
          // Steps that are powers of two land on the starts of blocks, which are the quickest to read.
          for (let low = 0, step = ${1 << (rowBits - 1)}; step > 0; step >>= 1) {
            const order = low + step < ${sortedCount} ? ${compareAt(code`low + step`)} : 1;
            if (order <= 0) low += step;
            if (order === 0) return low;
          }
          ${
            unsorted > 0 &&
            code`
              // The order of these keys depends on the version of Unicode.
              for (let row = ${sortedCount}; row < ${size}; row++) if (${compareAt(code`row`)} === 0) return row;`
          }
          return ${compareAt(code`0`)} === 0 ? 0 : -1;`,
      },
      {
        docs: "Whether there is an index. Until there is, each call counts as a search.",
        name: "isIndexed",
        returns: BOOLEAN,
        body: code`
          if (this.slots === undefined && ++this.searches > ${mostSearches}) this.buildIndex();
          return this.slots !== undefined;`,
      },
      {
        name: "compareAt",
        parameters: { row: NUMBER, ...probeParameters(key, "key") },
        returns: NUMBER,
        body: code`${[own.decode, code`return ${rowOrder(key, own.parts, sought)};`]}`,
      },
      {
        name: "buildIndex",
        returns: VOID,
        body: code`
          const slots = new Int32Array(${slotCount});
          for (let row = 0; row < ${size}; row++) {
            ${own.decode}
            ${firstSlot(key.feed(own.parts, mixingSink()))}
            while (slots[slot] !== 0) ${nextSlot};
            slots[slot] = (${HASH} << ${rowBits}) | (row + 1);
          }
          this.slots = slots;`,
      },
      { name: "keyAt", parameters: { row: NUMBER }, returns: key.type, body: keys.read },
    ],
  }));
  return readOnlyCore(spec, {
    table,
    search,
    ...positions,
    keyIn: keys.partsIn,
    shortcuts,
    spanIn: hasSpans(keyType) ? keys.spanIn : undefined,
  });
}

/** The columns from `first` on, and the members that read them. */
function valuesIn(
  { value, valueType, hasGroups }: ReadOnlySpec,
  owner: Owner,
  first: number,
  pairsBefore: Code | undefined,
): Members {
  if (!value || !valueType) return undefined;
  const { columns, read } = storedIn(owner, first + Number(hasGroups), "value", valueType, value);
  const valueAt = { name: "valueAt", parameters: { row: NUMBER }, returns: value.type, body: read };
  if (!hasGroups) return [columns, valueAt];
  const starts = columnField(owner, first, "start");
  const startOf = (row: Code): Code => code`this.${member(starts.name)}.at(${row})`;
  const pairCount = nth(owner.columns, first + 1).size;
  return [
    { ...starts, docs: "Where the values of each row start." },
    columns,
    groupMembers(pairCount, startOf, valueAt, pairsBefore),
  ];
}
