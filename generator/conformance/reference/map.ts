import { KeyedList, type Row, type Write } from "./keyed-list.ts";
import { fillFrom } from "./user-code.ts";

type Callback = (...values: unknown[]) => unknown;

/** What sets and maps share. */
export abstract class UniqueKeys extends KeyedList<unknown> {
  protected override sameValues(left: unknown, right: unknown): boolean {
    return this.sameStoredValues(left, right);
  }

  protected valueIn(row: Row<unknown>): unknown {
    return this.plan.value ? row.value : row.key;
  }

  tryAdd(key: unknown, value?: unknown): boolean {
    const [admittedKey, admittedValue] = [this.admitKey(key), this.admitValue(value)];
    if (this.has(admittedKey)) return false;
    this.append(admittedKey, admittedValue);
    return true;
  }

  values(): Generator<unknown> {
    return this.walk((row) => [this.valueIn(row)]);
  }

  entries(): Generator<[unknown, unknown]> {
    return this.walk((row) => [[row.key, this.valueIn(row)]]);
  }

  forEach(callback: Callback, thisArg?: unknown): void {
    for (const [key, value] of this.entries()) callback.call(thisArg, value, key, this);
  }

  cursor(): object {
    const { rows } = this;
    let steps = this.walk((row) => [row]);
    let row: Row<unknown> | undefined;
    const current = (): Row<unknown> => {
      // A use has moved the entry to another row.
      const first = row?.origin ?? row;
      const live = rows.find((each) => each.live && (each.origin ?? each) === first);
      if (!live) throw new RangeError("not on an entry");
      return live;
    };
    const cursor = {
      next: () => (row = steps.next().value) !== undefined,
      remove: () => void (current().live = false),
      reset: () => void ([steps, row] = [this.walk((each) => [each], rows), undefined]),
    };
    return Object.defineProperties(cursor, {
      key: { get: () => current().key },
      value: {
        get: () => this.valueIn(current()),
        set: (value: unknown) => {
          const admitted = this.admitValue(value);
          this.ownerOf(rows).rewrite(current(), { value: admitted }, "assign");
        },
      },
    });
  }
}

export class ReferenceMap extends UniqueKeys {
  [Symbol.iterator](): Iterator<unknown> {
    return this.entries();
  }

  get(key: unknown): unknown {
    return this.usedRowOf(key)?.value;
  }

  peek(key: unknown): unknown {
    return this.rowOf(key)?.value;
  }

  getOrThrow(key: unknown): unknown {
    if (!this.has(key)) throw new RangeError("no such key");
    return this.get(key);
  }

  getInto(key: unknown, out: object): unknown {
    return this.has(key) ? fillFrom(out, this.get(key)) : undefined;
  }

  /** Returns the value as it was stored. */
  #store(key: unknown, value: unknown, write: Write = "set"): unknown {
    const [admittedKey, admittedValue] = [this.admitKey(key), this.admitValue(value)];
    const row = this.rowOf(admittedKey);
    if (row) this.rewrite(row, { value: admittedValue }, write);
    else this.append(admittedKey, admittedValue);
    return admittedValue;
  }

  set(key: unknown, value: unknown): this {
    this.#store(key, value);
    return this;
  }

  getOrInsert(key: unknown, value: unknown): unknown {
    const admitted = this.admitKey(key);
    this.admitValue(value);
    return this.has(admitted) ? this.get(admitted) : this.#store(admitted, value);
  }

  getOrInsertComputed(key: unknown, callback: Callback): unknown {
    const admitted = this.admitKey(key);
    return this.has(admitted)
      ? this.get(admitted)
      : this.#store(admitted, callback(this.admitKey(key)));
  }

  update(key: unknown, callback: Callback): unknown {
    const admitted = this.admitKey(key);
    return this.#store(admitted, callback(this.peek(admitted)), "change");
  }

  addTo(key: unknown, delta: unknown): unknown {
    this.admitKey(key);
    const kind = this.plan.value?.kind ?? "f64";
    const zero = kind === "i64" || kind === "u64" ? 0n : 0;
    if (typeof delta !== typeof zero) throw new TypeError("delta");
    if (zero === 0 && !kind.startsWith("f") && !Number.isSafeInteger(delta))
      throw new RangeError("delta");
    return this.#store(key, ((this.peek(key) ?? zero) as number) + (delta as number), "change");
  }
}
