import type { Contender } from "../harness/suite.ts";
import { afterWarmUp, retainedBytes } from "../harness/timing.ts";
import { permute, randomSource, shuffled } from "./random.ts";

/** How a user of one implementation writes each operation, on the key at `at` among `keys`. */
export interface Usage<Keys, Table> {
  create(): Table;
  set(table: Table, keys: Keys, at: number, value: number): unknown;
  get(table: Table, keys: Keys, at: number): number | undefined;
  delete(table: Table, keys: Keys, at: number): boolean;
}

/** Turns distinct ids, which are below `2 ** bits`, into distinct keys. */
export type KeyMaker<Keys> = (ids: Int32Array, bits: number) => Keys;

/** So many operations that the processor cannot learn their branches. */
const LEAST_OPERATIONS = 500_000;

/** Keys are drawn from a space at least 16 times the table, with a third of the bits for each axis of a grid. */
const bitsFor = (size: number): number => Math.ceil(Math.log2(size * 16) / 3) * 3;

const idsOf = (count: number, bits: number, pick: (position: number) => number): Int32Array =>
  Int32Array.from({ length: count }, (_, position) => permute(pick(position), bits));

/** Insert from empty, hit, miss and delete. With `reuse`, a lookup gets the very key that was stored. */
export function fourOperations<Keys, Table>(
  makeKeys: KeyMaker<Keys>,
  usage: Usage<Keys, Table>,
  reuse?: (keys: Keys, positions: Int32Array) => Keys,
): Contender {
  const insert = (table: Table, keys: Keys, start: number, count: number): number => {
    for (let step = 0; step < count; step++) usage.set(table, keys, start + step, step + 1);
    return count;
  };
  const look = (table: Table, keys: Keys, start: number, count: number): number => {
    let sum = 0;
    for (let at = start; at < start + count; at++)
      sum = (sum + (usage.get(table, keys, at) ?? -1)) | 0;
    return sum;
  };
  const remove = (table: Table, keys: Keys, start: number, count: number): number => {
    let removed = 0;
    for (let at = start; at < start + count; at++) if (usage.delete(table, keys, at)) removed++;
    return removed;
  };
  return (size) => {
    const bits = bitsFor(size);
    // Small tables take turns among several sets of keys.
    const sets = Math.min(Math.ceil(LEAST_OPERATIONS / size), 8);
    const total = sets * size;
    const below = randomSource();
    const order = shuffled(size);
    const inSet = (position: number, offset: number): number =>
      position - (position % size) + offset;
    const stored = makeKeys(
      idsOf(total, bits, (position) => position),
      bits,
    );
    const absent = makeKeys(
      idsOf(total, bits, (position) => total + position),
      bits,
    );
    const select = (
      keys: Keys,
      first: number,
      count: number,
      pick: (position: number) => number,
    ): Keys =>
      reuse?.(
        keys,
        Int32Array.from({ length: count }, (_, position) => pick(position)),
      ) ??
      makeKeys(
        idsOf(count, bits, (position) => first + pick(position)),
        bits,
      );
    const turns = Math.ceil(LEAST_OPERATIONS / size);
    const drawn = (position: number): number => inSet(position % total, below(size));
    const hits = select(stored, 0, turns * size, drawn);
    const misses = select(absent, total, turns * size, drawn);
    const doomed = select(stored, 0, total, (position) =>
      inSet(position, order[position % size] ?? 0),
    );
    return afterWarmUp((watch) => {
      for (let turn = 0; turn < turns; turn++) {
        const start = (turn % sets) * size;
        let table: Table;
        watch.time("insert", size, () => insert((table = usage.create()), stored, start, size));
        watch.time("hit", size, () => look(table, hits, turn * size, size));
        watch.time("miss", size, () => look(table, misses, turn * size, size));
        watch.time("delete", size, () => remove(table, doomed, start, size));
      }
    });
  };
}

/** The heap and buffers of a full table, for each entry. */
export const footprint =
  <Keys, Table>(makeKeys: KeyMaker<Keys>, usage: Usage<Keys, Table>): Contender =>
  (size) => {
    const keys = makeKeys(
      idsOf(size, bitsFor(size), (position) => position),
      bitsFor(size),
    );
    const [bytes, table] = retainedBytes(() => {
      const filling = usage.create();
      for (let at = 0; at < size; at++) usage.set(filling, keys, at, at);
      return filling;
    });
    return { figures: { memory: bytes / size }, checksum: usage.get(table, keys, size - 1) ?? -1 };
  };

interface MapLike<Key> {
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
