import { borrowSink, writeInt32, writeBytes, ByteSink, returnSink } from "../formats/byte-sink.ts";
import { type Connection, type NodeBuffer } from "./connection.ts";
import { Receipts } from "./receipts.ts";
import { clearScript, deleteScript, exchangeScript, putScript } from "./scripts.ts";

/** Where an entry is: a field of one of the container's Redis hashes. */
export interface EntryLocation {
  readonly shard: number;
  readonly field: Uint8Array;
}

export interface Write extends EntryLocation {
  readonly record: Uint8Array;
}

/** Copies out what was written, and gives the sink back. */
export function finishBytes(sink: ByteSink): NodeBuffer {
  returnSink(sink);
  const bytes = Buffer.allocUnsafe(sink.length);
  if (bytes.length > 64) bytes.set(sink.bytes.subarray(0, bytes.length));
  else for (let at = 0; at < bytes.length; at++) bytes[at] = sink.bytes[at] ?? 0;
  return bytes;
}

export type AnyIterable<T> = Iterable<T> | AsyncIterable<T>;

/** The stored format, as docs/redis.md describes it. Every version stays readable. */
const FORMAT_VERSION = 1;

/** A bulk operation sends this much, and waits for all of it, before it sends more. */
const WAVE_ITEMS = 16384;

const WAVE_BYTES = 4194304;

/** Iteration fetches this many records at a time. */
const PAGE = 1000;

/** What a server says of a key that does not exist. */
const replyOfNothing = (command: string): unknown =>
  command === "HGET" ? null : command === "HMGET" || command === "HKEYS" ? [] : 0;

/** The Redis keys of one container. */
export class RedisStore {
  readonly #owner: string;
  readonly #connection: Connection;
  readonly #stem: string;
  readonly #shards: number;
  readonly #receipts: Receipts;
  /** The writes that the server has not answered. */
  readonly #writing: Set<Promise<unknown>> = new Set();
  #takesWrites: boolean = true;
  /** Once the name is free, it may be another container's, and so this one is empty without asking. */
  #isDestroyed: boolean = false;

  constructor(owner: string, connection: Connection, name: string, shards: number) {
    if (typeof name !== "string" || name === "")
      throw new TypeError(`${owner}: the name must be a string that is not empty`);
    const escaped = name.replace(
      /[^\w.-]/g,
      (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    this.#owner = owner;
    this.#connection = connection;
    this.#stem = `${connection.prefix}monocon:${escaped}:`;
    this.#shards = shards;
    this.#receipts = new Receipts(owner, connection, this.#stem);
  }

  #send<T>(
    command: string,
    shard: number | "meta",
    rest: readonly (string | Uint8Array)[] = [],
  ): Promise<T> {
    const key = this.#stem + shard;
    if (this.#isDestroyed) return Promise.resolve(replyOfNothing(command) as T);
    return this.#connection.send(key, [command, key, ...rest]) as Promise<T>;
  }

  async #write(
    script: string,
    shard: number,
    rest: readonly (string | Uint8Array)[] = [],
  ): Promise<Uint8Array | null> {
    if (!this.#takesWrites)
      throw new TypeError(`${this.#owner} was destroyed: open its name again in order to write`);
    const reply = this.#receipts.run(script, this.#stem + shard, rest);
    this.#writing.add(reply);
    try {
      return (await reply) as Uint8Array | null;
    } finally {
      this.#writing.delete(reply);
    }
  }

  /** Waits for every reply, so that nothing is still under way when a failure is reported. */
  async #all<T>(replies: readonly Promise<T>[]): Promise<T[]> {
    await Promise.allSettled(replies);
    return Promise.all(replies);
  }

  /**
   * Records the format and the schema under a new name, and refuses a name that has others. A name
   * that exists is only read.
   */
  async claim(fingerprint: string): Promise<void> {
    const subject = `${this.#owner}: ${this.#stem}meta`;
    let meta = await this.#send<Uint8Array | null>("GET", "meta");
    if (meta === null) {
      // Another process may have claimed the name and written to it meanwhile.
      if ((await this.count()) > 0 && (await this.#send("GET", "meta")) === null)
        throw new RangeError(
          `${subject} does not exist, but entries of an unknown schema do. ` +
            `Delete the keys beside it, or if they are of this schema, set it to "1 ${fingerprint}"`,
        );
      await this.#send("SET", "meta", [`1 ${fingerprint}`, "NX"]);
      meta = await this.#send("GET", "meta");
    }
    const [version, found] = String(meta).split(" ");
    if (Number(version) > FORMAT_VERSION)
      throw new RangeError(`${subject} has format version ${version}, which needs a newer monocon`);
    if (version !== "1" || found !== fingerprint)
      throw new RangeError(
        `${subject} is of another schema: its kind, types, identity or size differ`,
      );
  }

  async read(location: EntryLocation | undefined): Promise<Uint8Array | null> {
    return location ? this.#send("HGET", location.shard, [location.field]) : null;
  }

  async delete(location: EntryLocation | undefined): Promise<boolean> {
    return (
      location !== undefined &&
      this.#takesWrites &&
      (await this.#write(deleteScript, location.shard, [location.field])) !== null
    );
  }

  run(
    script: string,
    { shard, field, record }: Write,
    ...rest: (string | Uint8Array)[]
  ): Promise<Uint8Array | null> {
    return this.#write(script, shard, [field, record, ...rest]);
  }

  put(write: Write): Promise<unknown> {
    return this.#putAll(write.shard, [write]);
  }

  /** In one argument, since the client's cost is for each argument. */
  #putAll(shard: number, writes: readonly Write[]): Promise<unknown> {
    const sink = borrowSink();
    for (const { field, record } of writes) {
      writeInt32(sink, field.length);
      writeBytes(sink, field);
      writeInt32(sink, record.length);
      writeBytes(sink, record);
    }
    return this.#write(putScript, shard, [finishBytes(sink)]);
  }

  /** Stores the record if the one there is `expected`, and returns the one that was there. */
  exchange(write: Write, expected: Uint8Array | null | "*"): Promise<Uint8Array | null> {
    return this.run(exchangeScript, write, expected ?? "");
  }

  /** Stores what `next` makes of the record at `location`, and tries again if another writer came between. */
  async update(
    location: EntryLocation,
    next: (old: Uint8Array | null) => Write,
  ): Promise<Uint8Array> {
    for (let old = await this.read(location); ;) {
      const write = next(old);
      const found = await this.exchange(write, old);
      if (
        found?.length === old?.length &&
        (found ?? []).every((byte: number, at: number) => byte === old?.[at])
      )
        return write.record;
      old = found;
    }
  }

  /**
   * Hands `send` the items a wave at a time. A wave has one command for each key, so a redirect
   * cannot reorder writes.
   */
  async #inWaves<T, U extends Partial<Write>>(
    items: AnyIterable<T>,
    encode: (item: T) => U,
    send: (shard: number | undefined, group: U[]) => Promise<unknown>,
  ): Promise<void> {
    let groups = new Map<number | undefined, U[]>();
    let count = 0;
    let bytes = 0;
    const isFullAfter = (item: T): boolean => {
      const encoded = encode(item);
      if (!groups.get(encoded.shard)?.push(encoded)) groups.set(encoded.shard, [encoded]);
      bytes += (encoded.field?.length ?? 0) + (encoded.record?.length ?? 0);
      return ++count >= WAVE_ITEMS || bytes >= WAVE_BYTES;
    };
    const flush = (): Promise<unknown> => {
      const replies = Array.from(groups, ([shard, group]) => send(shard, group));
      groups = new Map();
      count = bytes = 0;
      return this.#all(replies);
    };
    if (Symbol.asyncIterator in Object(items)) {
      for await (const item of items) if (isFullAfter(item)) await flush();
    } else {
      for (const item of items as Iterable<T>) if (isFullAfter(item)) await flush();
    }
    await flush();
  }

  putMany<T>(items: AnyIterable<T>, encode: (item: T) => Write): Promise<void> {
    return this.#inWaves(items, encode, (shard = 0, writes) => this.#putAll(shard, writes));
  }

  async readMany<T, U>(
    items: AnyIterable<T>,
    locate: (item: T) => EntryLocation | undefined,
    decode: (record: Uint8Array | null) => U,
  ): Promise<U[]> {
    const results: U[] = [];
    const enlist = (item: T): Partial<EntryLocation> & { at: number } => ({
      ...locate(item),
      at: results.push(decode(null)) - 1,
    });
    await this.#inWaves(items, enlist, async (shard, locations) => {
      if (shard === undefined) return;
      const records = await this.#send<(Uint8Array | null)[]>(
        "HMGET",
        shard,
        locations.map(({ field }) => field ?? ""),
      );
      for (const [position, { at }] of locations.entries())
        results[at] = decode(records[position] ?? null);
    });
    return results;
  }

  /**
   * Each field once with its record. A hash's fields are listed in one command, since a cursor
   * means nothing after a slot has moved or a replica has taken over.
   */
  async *scan(): AsyncGenerator<[Uint8Array, Uint8Array], undefined> {
    for (const [shard, size] of (await this.#sizes()).entries()) {
      const fields = size === 0 ? [] : await this.#send<Uint8Array[]>("HKEYS", shard);
      for (let start = 0; start < fields.length; start += PAGE) {
        const page = fields.slice(start, start + PAGE);
        const records = await this.#send<(Uint8Array | null)[]>("HMGET", shard, page);
        for (const [at, field] of page.entries()) {
          const record = records[at];
          if (record) yield [field, record];
        }
      }
    }
    return undefined;
  }

  async #inBatches<T>(count: number, send: (at: number) => Promise<T>): Promise<T[]> {
    const replies: T[] = [];
    while (replies.length < count) {
      const length = Math.min(count - replies.length, 1024);
      replies.push(
        ...(await this.#all(Array.from({ length }, (_, step) => send(replies.length + step)))),
      );
    }
    return replies;
  }

  async #sizes(): Promise<number[]> {
    return (await this.#inBatches(this.#shards, (shard) => this.#send("HLEN", shard))).map(Number);
  }

  async count(): Promise<number> {
    return (await this.#sizes()).reduce((sum, size) => sum + size, 0);
  }

  async clear(): Promise<void> {
    await this.#inBatches(
      this.#shards,
      async (shard) => this.#takesWrites && this.#write(clearScript, shard),
    );
  }

  async destroy(): Promise<void> {
    if (this.#isDestroyed) return;
    this.#takesWrites = false;
    await Promise.allSettled(this.#writing);
    await this.#inBatches(this.#shards, (shard) => this.#send("UNLINK", shard));
    const receipts = this.#receipts.keys();
    await this.#inBatches(receipts.length, (at) => {
      const key = receipts[at] ?? "";
      return this.#connection.send(key, ["UNLINK", key]);
    });
    await this.#send("UNLINK", "meta");
    this.#isDestroyed = true;
  }
}

/** An array is checked whole before any of it is sent. A stream cannot be, in bounded memory. */
export function putAll<T>(
  store: RedisStore,
  items: AnyIterable<T>,
  encode: (item: T) => Write,
): Promise<void> {
  if (Array.isArray(items)) for (const item of items as T[]) encode(item);
  return store.putMany(items, encode);
}

/** The writes that the server has not confirmed. */
export class WriteBuffer {
  readonly writes: Write[] = [];
  readonly #store: RedisStore;
  #flushed: Promise<unknown> = Promise.resolve();

  constructor(store: RedisStore) {
    this.#store = store;
  }

  flush(): Promise<void> {
    const flushed = this.#flushed.then(async () => {
      const writes = this.writes.slice();
      await this.#store.putMany(writes, (write) => write);
      this.writes.splice(0, writes.length);
    });
    // The caller gets the failure, and the next flush only waits its turn.
    this.#flushed = flushed.catch(() => undefined);
    return flushed;
  }
}
