import { randomWords } from "../hashing/seeding.ts";
import type { Connection } from "./connection.ts";

declare const setTimeout: (callback: (value: unknown) => void, milliseconds: number) => unknown;

// Not in capitals, so that the printer keeps its name.
const receiptSeconds = 3600;

/** For so long, a write that the server did not run is sent again. */
const MOST_RETRY_MS = 30000;

/**
 * Runs `script` unless the receipt shows that this call, or a later one, has run. A call is valid
 * for half a receipt's life on each side of its time, so no copy of it outlives the receipt.
 * A full server refuses the receipt only if the script wrote nothing.
 */
const withReceipt = (script: string): string => `local call, sentAt = ARGV[#ARGV - 1], ARGV[#ARGV]
local last, kept = string.match(redis.call("GET", KEYS[2]) or "0 ", "^(%d+) (.*)")
if last == call then return kept ~= "" and kept end
if tonumber(last) > tonumber(call) then return redis.error_reply("ERR the call was given up") end
local now = redis.pcall("TIME")[1]
if now and math.abs(now - sentAt) >= ${receiptSeconds / 2} then return redis.error_reply("LATE " .. now) end
local reply = (function() ${script} end)() or false
redis.pcall("SET", KEYS[2], call .. " " .. (reply or ""), "EX", ${receiptSeconds})
return reply`;

/**
 * Makes each write take effect at most once, though a client sends it again. The server keeps the
 * number and the reply of a write in a receipt, which the next write takes over once that one has settled.
 */
export class Receipts {
  readonly #owner: string;
  readonly #connection: Connection;
  readonly #stem: string;
  readonly #id: string = Array.from(randomWords(3), (word) => (word >>> 0).toString(36)).join(".");
  /** For the key of each hash, its receipts that no write is using. */
  readonly #free: Map<string, string[]> = new Map();
  #count: number = 0;
  #calls: number = 0;
  /** How far the server's clock is ahead, in milliseconds. */
  #skew: number = 0;

  constructor(owner: string, connection: Connection, stem: string) {
    this.#owner = owner;
    this.#connection = connection;
    this.#stem = stem;
  }

  /** Runs `script` on `key`. Its reply is bytes that are not empty, or nothing. */
  async run(script: string, key: string, rest: readonly (string | Uint8Array)[]): Promise<unknown> {
    const free = this.#free.get(key) ?? [];
    this.#free.set(key, free);
    // The braces put it in the slot of `key`.
    const receipt =
      free.pop() ??
      `${this.#stem}{${this.#connection.addedPrefix}${key}}:${this.#id}:${this.#count++}`;
    const head = [withReceipt(script), "2", key, receipt, ...rest, String(++this.#calls)];
    const start = Date.now();
    try {
      for (;;) {
        const sentAt = String(Math.round((Date.now() + this.#skew) / 1000));
        try {
          return await this.#connection.send(key, ["EVAL", ...head, sentAt]);
        } catch (error) {
          await this.#recover(error, Date.now() - start);
        }
      }
    } finally {
      free.push(receipt);
    }
  }

  /** Throws unless the cause is a clock that differs from the server's, or a slot that is moving. */
  async #recover(error: unknown, age: number): Promise<void> {
    const [, serverTime] = /\bLATE (\d+)/.exec(String(error)) ?? [];
    if (serverTime !== undefined) {
      if (age >= MOST_RETRY_MS)
        throw new Error(
          `${this.#owner}: a write reached the server too late, and may or may not have taken effect`,
        );
      this.#skew = Number(serverTime) * 1000 - Date.now();
    } else if (String(error).includes("TRYAGAIN") && age < MOST_RETRY_MS)
      await new Promise((resolve) => setTimeout(resolve, 20));
    else throw error;
  }

  /** The keys of the receipts, once no write is under way. */
  keys(): string[] {
    return Array.from(this.#free.values()).flat();
  }
}
