import { finishHash, mix, mixFloat64 } from "../hashing/mixing.ts";
import { hashSeed } from "../hashing/seeding.ts";

/** Half the engine's limit, which counts deleted entries too until they are half of all. */
const MOST_MAP_ENTRIES = 8388608;

/** V8 hashes a longer string by its length alone. */
const LONGEST_HASHED = 16383;

function groupOfText(text: string): number {
  let hash = hashSeed;
  for (let at = 0; at < text.length; at++) hash = mix(hash, hashSeed, text.charCodeAt(at));
  return finishHash(hash) >>> 16;
}

/** The row of each key, in one native `Map`, and in more once that is as full as an engine allows. */
export class RowMap {
  readonly rows: Map<unknown, number> = new Map();
  rest: RowMap | undefined = undefined;
  groups: Map<number, Map<unknown, number>> | undefined = undefined;

  /** A seeded hash of a key that strangers could make collide in the engine's, or -1. */
  groupOf(key: unknown): number {
    return typeof key === "string" && key.length > LONGEST_HASHED ? groupOfText(key) : -1;
  }

  /** Gives -1 for a key that is not there. */
  get(key: unknown): number {
    const group = this.groupOf(key);
    if (group >= 0) return this.groups?.get(group)?.get(key) ?? -1;
    return this.rows.get(key) ?? this.rest?.get(key) ?? -1;
  }

  /** Takes only a key that is not there. */
  add(key: unknown, row: number): void {
    const group = this.groupOf(key);
    if (group >= 0) {
      this.groups ??= new Map();
      this.groups.set(group, (this.groups.get(group) ?? new Map<unknown, number>()).set(key, row));
    } else if (this.rows.size < MOST_MAP_ENTRIES) this.rows.set(key, row);
    else {
      this.rest ??= new RowMap();
      this.rest.add(key, row);
    }
  }

  delete(key: unknown): void {
    const group = this.groupOf(key);
    if (group >= 0) {
      const rows = this.groups?.get(group);
      if (rows?.delete(key) && rows.size === 0) this.groups?.delete(group);
    } else if (!this.rows.delete(key)) this.rest?.delete(key);
  }
}

/** For keys of any type. The engine hashes numbers and bigints with no seed. */
export class ReferenceRowMap extends RowMap {
  override groupOf(key: unknown): number {
    if (typeof key === "bigint") return groupOfText(String(key));
    if (typeof key !== "number" || (key | 0) === key) return super.groupOf(key);
    return finishHash(mixFloat64(hashSeed, hashSeed, key)) >>> 16;
  }
}

/** An integer needs no group, since under the seed it can stand for another. */
export const seededKey = (key: unknown): unknown =>
  typeof key === "number" && (key | 0) === key ? finishHash(key ^ hashSeed) : key;
