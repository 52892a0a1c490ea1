import { type Code, code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { literal } from "../../code/text.ts";
import type { Stop } from "../../cores/core.ts";
import { chainOf } from "../../kinds/multi/chain.ts";
import { type MultimapParts, POOL } from "../../kinds/multi/multimap-methods.ts";
import { tourOf } from "../../kinds/table/iteration.ts";
import { TABLE, type TableParts } from "../../kinds/table/table-parts.ts";
import { byteSink } from "../../runtime/byte-sink.ts";
import { readLength } from "../../runtime/byte-source.ts";
import type { Shape } from "../../shape.ts";
import { leastBytes, snapshotMethods } from "./methods.ts";

/** What follows each key. */
interface Rest {
  readonly leastBytes: number;
  /** The bytes to expect beyond the least. */
  readonly moreBytes?: Code;
  write(stop: Stop): Code;
  /** Reads it, and adds it to `result` with `key`. */
  readonly read: Code;
}

const REPEATED = code`source.fail("a key is repeated");`;

function tableSnapshot({ plan, name, self, key, core }: TableParts, rest: Rest): Method[] {
  const stop = core.at(code`walk`);
  const leastItemBytes = leastBytes(plan.key) + rest.leastBytes;
  return snapshotMethods(plan, self, {
    leastItemBytes,
    expectedBytes: code`${TABLE}.size * ${leastItemBytes}${rest.moreBytes && code` + ${rest.moreBytes}`}`,
    write: code`
      let count = 0;
      for (const walk = ${tourOf(core).start}; walk.advance(); count++) {
        ${key.encode(stop.key, byteSink())}
        ${rest.write(stop)}
      }`,
    read: code`
      ${plan.capacity !== undefined && code`if (count > ${plan.capacity}) throw new RangeError(${literal(`${name}: the snapshot holds more than its size of ${plan.capacity}`)});`}
      const result = new ${self}();
      ${plan.capacity === undefined && code`result.#table.reserve(count);`}
      for (let left = count; left > 0; left--) {
        const key: ${key.type} = ${key.decode};
        ${rest.read}
      }`,
  });
}

const leastValueBytes = ({ plan }: TableParts): number => (plan.value ? leastBytes(plan.value) : 0);

/** For a set, or with `value` a map. */
export const entrySnapshot = (parts: TableParts, value?: Shape): Method[] =>
  tableSnapshot(parts, {
    leastBytes: leastValueBytes(parts),
    write: (stop) => code`${value?.encode(stop.value, byteSink())}`,
    read: code`if (!result.tryAdd(key${value && code`, ${value.decode}`})) ${REPEATED}`,
  });

export const multisetSnapshot = (parts: TableParts, copies: Shape): Method[] =>
  tableSnapshot(parts, {
    leastBytes: 8,
    write: (stop) => copies.encode(stop.value, byteSink()),
    read: code`
      const copies = ${copies.decode};
      if (copies < 1) source.fail("an element has no copies");
      if (result.has(key)) ${REPEATED}
      result.add(key, copies);`,
  });

export function multimapSnapshot(parts: MultimapParts): Method[] {
  const { value, valueAt, nextOf } = parts;
  return tableSnapshot(parts, {
    leastBytes: 4 + leastValueBytes(parts),
    moreBytes: code`(this.size - this.keyCount) * ${leastValueBytes(parts)}`,
    write: (stop) => code`
      let left = ${chainOf(stop).count};
      ${byteSink().integer(code`left`, 4)}
      for (let node = ${chainOf(stop).first}; left > 0; left--, node = ${nextOf(POOL, code`node`)} ?? 0) {
        ${value.encode(valueAt(POOL, code`node`), byteSink())}
      }`,
    read: code`
      let values = ${readLength}(source);
      if (values === 0) source.fail("a key has no values");
      if (result.has(key)) ${REPEATED}
      for (; values > 0; values--) result.add(key, ${value.decode});`,
  });
}
