import { finishHash, mix } from "../hashing/mixing.ts";
import { hashSeed } from "../hashing/seeding.ts";

/** Half the engine's limit, which counts deleted entries too until they are half of all. */
const MOST_MAP_ENTRIES = 8388608;

/** V8 hashes a longer string by its length alone. */
const LONGEST_HASHED = 16383;

/** Whether strangers could choose many such keys that the engine hashes alike. */
const needsGroup = (key: unknown): boolean =>
  typeof key === "string"
    ? key.length > LONGEST_HASHED
    : typeof key === "bigint" || (typeof key === "number" && (key | 0) !== key);

function groupOf(text: string): number {
  let hash = hashSeed;
  for (let at = 0; at < text.length; at++) hash = mix(hash, hashSeed, text.charCodeAt(at));
  return finishHash(hash) >>> 16;
}

/** The engine's hash of an integer has no seed, so an integer stands for another. */
export const seededKey = (key: unknown): unknown =>
  typeof key === "number" && (key | 0) === key ? finishHash(key ^ hashSeed) : key;

/** The row of each key, in one native `Map`, and in more once that is as full as an engine allows. */
export class RowMap {
  readonly rows: Map<unknown, number> = new Map();
  rest: RowMap | undefined = undefined;
  groups: Map<number, Map<unknown, number>> | undefined = undefined;

  /** Gives -1 for a key that is not there. */
  get(key: unknown): number {
    if (needsGroup(key)) return this.groups?.get(groupOf(String(key)))?.get(key) ?? -1;
    return this.rows.get(key) ?? (this.rest === undefined ? -1 : this.rest.get(key));
  }

  /** Takes only a key that is not there. */
  add(key: unknown, row: number): void {
    if (needsGroup(key)) {
      const group = groupOf(String(key));
      this.groups ??= new Map();
      this.groups.set(group, (this.groups.get(group) ?? new Map<unknown, number>()).set(key, row));
    } else if (this.rows.size < MOST_MAP_ENTRIES) this.rows.set(key, row);
    else {
      this.rest ??= new RowMap();
      this.rest.add(key, row);
    }
  }

  delete(key: unknown): void {
    if (needsGroup(key)) {
      const group = groupOf(String(key));
      const rows = this.groups?.get(group);
      if (rows?.delete(key) && rows.size === 0) this.groups?.delete(group);
    } else if (!this.rows.delete(key)) this.rest?.delete(key);
  }
}
