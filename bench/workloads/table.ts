import { retainedBytes } from "../harness/memory.ts";
import type { Contender, Round } from "../harness/suite.ts";
import { permute, randomSource, shuffled } from "./random.ts";

/** How a user of one implementation writes each operation, on the key at `at` among `keys`. */
export interface Usage<Keys, Table> {
  create(): Table;
  set(table: Table, keys: Keys, at: number, value: number): unknown;
  get(table: Table, keys: Keys, at: number): number | undefined;
  delete(table: Table, keys: Keys, at: number): boolean;
}

/** Turns distinct ids into distinct keys. The ids of one table differ only in their low `bits`. */
export type KeyMaker<Keys> = (ids: Int32Array, bits: number) => Keys;

/** Small tables come so many at once that their allocation is paid for, and their branches cannot be learnt. */
const LEAST_ENTRIES = 60_000;
const MOST_LOOKUPS = 200_000;

/** The keys of each operation, table after table. */
export interface Script<Keys> {
  readonly tables: number;
  readonly stored: Keys;
  readonly hits: Keys;
  readonly misses: Keys;
  readonly doomed: Keys;
}

export const lookupsIn = (size: number): number => Math.min(size, MOST_LOOKUPS);

/** Keys are drawn from a space at least 16 times the table, with a third of the bits for each axis of a grid. */
const bitsFor = (size: number): number => Math.ceil(Math.log2(Math.max(size, 1) * 16) / 3) * 3;

const idOf = (table: number, place: number, bits: number): number =>
  (table << bits) | permute(place + table * 7919, bits);

const perTable = (
  tables: number,
  count: number,
  pick: (table: number, step: number) => number,
): Int32Array =>
  new Int32Array(tables * count).map((_, at) => pick(Math.floor(at / count), at % count));

/** With `reuse`, a hit or a delete gets the very key that was stored. */
export function scriptFor<Keys>(
  size: number,
  makeKeys: KeyMaker<Keys>,
  reuse?: (keys: Keys, positions: Int32Array) => Keys,
): Script<Keys> {
  const [tables, bits, below, order] = [
    Math.ceil(LEAST_ENTRIES / size),
    bitsFor(size),
    randomSource(),
    shuffled(size),
  ];
  const fresh = (count: number, pick: (step: number) => number): Keys =>
    makeKeys(
      perTable(tables, count, (table, step) => idOf(table, pick(step), bits)),
      bits,
    );
  const stored = fresh(size, (step) => step);
  const present = (count: number, pick: (step: number) => number): Keys =>
    reuse?.(
      stored,
      perTable(tables, count, (table, step) => table * size + pick(step)),
    ) ?? fresh(count, pick);
  return {
    tables,
    stored,
    hits: present(lookupsIn(size), () => below(size)),
    misses: fresh(lookupsIn(size), () => size + below(size)),
    doomed: present(size, (step) => order[step] ?? 0),
  };
}

/** Insert from empty, hit, miss and delete, with all the tables alive at once. */
export function playing<Keys, Table>(
  usage: Usage<Keys, Table>,
  size: number,
  script: Script<Keys>,
): Round {
  const lookups = lookupsIn(size);
  const fill = (start: number): Table => {
    const table = usage.create();
    for (let step = 0; step < size; step++) usage.set(table, script.stored, start + step, step + 1);
    return table;
  };
  const look = (table: Table, keys: Keys, start: number): number => {
    let sum = 0;
    for (let at = start; at < start + lookups; at++)
      sum = (sum + (usage.get(table, keys, at) ?? -1)) | 0;
    return sum;
  };
  const drain = (table: Table, start: number): number => {
    let removed = 0;
    for (let at = start; at < start + size; at++)
      if (usage.delete(table, script.doomed, at)) removed++;
    return removed;
  };
  return (watch) => {
    const tables: Table[] = [];
    const time = (name: string, each: number, work: (at: number) => number): void =>
      watch.time(name, script.tables * each, () => {
        let sum = 0;
        for (let at = 0; at < script.tables; at++) sum = (sum + work(at)) | 0;
        return sum;
      });
    time("insert", size, (at) => (tables.push(fill(at * size)), size));
    time("hit", lookups, (at) => look(tables[at] as Table, script.hits, at * lookups));
    time("miss", lookups, (at) => look(tables[at] as Table, script.misses, at * lookups));
    time("delete", size, (at) => drain(tables[at] as Table, at * size));
  };
}

export const fourOperations =
  <Keys, Table>(
    makeKeys: KeyMaker<Keys>,
    usage: Usage<Keys, Table>,
    reuse?: (keys: Keys, positions: Int32Array) => Keys,
  ): Contender =>
  (size) =>
    playing(usage, size, scriptFor(size, makeKeys, reuse));

/** The heap and buffers of a table, as the mean of many that are alive at once. */
export const footprint =
  <Keys, Table>(makeKeys: KeyMaker<Keys>, usage: Usage<Keys, Table>): Contender =>
  (size) =>
  (watch) => {
    const [count, bits] = [Math.ceil(400_000 / (size + 10)), bitsFor(size)];
    const keys = makeKeys(
      perTable(count, size, (table, step) => idOf(table, step, bits)),
      bits,
    );
    const tables = new Array<Table>(count);
    const [bytes] = retainedBytes(() => {
      for (let at = 0; at < count; at++) {
        const table = (tables[at] = usage.create());
        for (let step = 0; step < size; step++) usage.set(table, keys, at * size + step, step);
      }
    });
    watch.record(
      "memory",
      count,
      bytes,
      size && (usage.get(tables[0] as Table, keys, size - 1) ?? -1),
    );
  };

export interface MapLike<Key> {
  set(key: Key, value: number): unknown;
  get(key: Key): number | undefined;
  delete(key: Key): boolean;
}

/** For anything with the API of `Map`. */
export const asMap = <Keys, Key>(
  create: () => MapLike<Key>,
  keyAt: (keys: Keys, at: number) => Key,
): Usage<Keys, MapLike<Key>> => ({
  create,
  set: (table, keys, at, value) => table.set(keyAt(keys, at), value),
  get: (table, keys, at) => table.get(keyAt(keys, at)),
  delete: (table, keys, at) => table.delete(keyAt(keys, at)),
});
