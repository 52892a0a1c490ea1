import { type Code, code, join } from "../../code/code.ts";
import { SOURCE } from "../../code/locals.ts";
import { templateText } from "../../code/text.ts";
import type { Entry } from "../../cores/core.ts";
import { deadlineOf } from "../../cores/linked/expiry.ts";
import { byteSink } from "../../helpers/byte-sink.ts";
import { byteDecoder } from "../../helpers/byte-source.ts";
import { TABLE } from "../../kinds/table/context.ts";
import type { CacheSettings } from "../../plan/index.ts";

// A cache that keeps more than keys and values starts its snapshot with flags that say what.

/** Something that a snapshot keeps beside the keys and values, as a float. */
export interface Extra {
  /** Its bit among the snapshot's flags, which must never change. */
  readonly flag: number;
  /** One for the table, which is kept only if it is no longer `usual`. */
  readonly setting?: { of(table: Code): Code; readonly usual: number; fits(value: Code): Code };
  /** One for each entry. */
  readonly entry?: { of(table: Code, row: Code): Code; giveNewest(table: Code, value: Code): Code };
}

const DEADLINES: Extra = {
  flag: 2,
  entry: {
    of: deadlineOf,
    giveNewest: (table, time) => code`${table}.expireAt(${table}.newest, ${time});`,
  },
};

const lifetime = (usual: number): Extra => ({
  flag: 4,
  setting: { of: (table) => code`${table}.ttl`, usual, fits: (value) => code`${value} > 0` },
});

const maxWeight = (usual: number): Extra => ({
  flag: 8,
  setting: {
    of: (table) => code`${table}.maxWeight`,
    usual,
    fits: (value) => code`Number.isSafeInteger(${value}) && ${value} >= 0`,
  },
});

export const extrasOf = ({ ttl, weight }: CacheSettings): Extra[] => [
  ...(ttl === undefined ? [] : [DEADLINES, lifetime(ttl)]),
  ...(weight ? [maxWeight(weight.max)] : []),
];

const INTO = code`result.#table`;

/** The flags of the snapshot that is being written, apart from that of a size. */
export const flagsOf = (extras: readonly Extra[]): Code =>
  join(
    extras.map(({ flag, setting }) =>
      setting ? code`(${setting.of(TABLE)} === ${setting.usual} ? 0 : ${flag})` : code`${flag}`,
    ),
    " | ",
  );

export const writeSettings = (extras: readonly Extra[]): Code =>
  code`${extras.map(
    ({ flag, setting }) =>
      setting && code`if (flags & ${flag}) { ${byteSink().float(setting.of(TABLE), 8)} }`,
  )}`;

export const writeOfEntry = (extras: readonly Extra[], table: Code, { row }: Entry): Code =>
  code`${extras.map(({ entry }) => entry && row && byteSink().float(entry.of(table, row), 8))}`;

const reading = (
  flag: number,
  fits: (value: Code) => Code,
  keep: (value: Code) => Code,
): Code => code`
  if (flags & ${flag}) {
    const extra = ${byteDecoder.number("f64")};
    if (!(${fits(code`extra`)})) ${SOURCE}.fail("a number in it is out of range");
    ${keep(code`extra`)}
  }`;

export const readSettings = (extras: readonly Extra[]): Code =>
  code`${extras.map(
    ({ flag, setting }) =>
      setting && reading(flag, setting.fits, (value) => code`${setting.of(INTO)} = ${value};`),
  )}`;

export const readOfEntry = (extras: readonly Extra[]): Code =>
  code`${extras.map(
    ({ flag, entry }) =>
      entry &&
      reading(
        flag,
        (value) => code`${value} >= -Infinity`,
        (value) => entry.giveNewest(INTO, value),
      ),
  )}`;

/** Nothing may have been evicted on the way. */
export const requireAllRead = (name: string): Code => code`
  if (${INTO}.size < count)
    throw new RangeError(\`${templateText(name)}: the snapshot holds more than the cache may\`);`;
