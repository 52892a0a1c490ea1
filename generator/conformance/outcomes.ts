import { inspect, types } from "node:util";
import { isDetached } from "./reference/members.ts";

/** Objects that are held by reference, each with a number that tells it from its look-alikes. */
export type References = ReadonlyMap<unknown, number>;

export const show = (value: unknown): string =>
  inspect(value, { depth: 8, breakLength: Infinity, maxArrayLength: 24, maxStringLength: 200 });

const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/** Text that is the same for two results exactly when they are. */
export function portray(value: unknown, references: References): string {
  const reference = references.get(value);
  if (reference !== undefined) return `<${show(value)} #${reference}>`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null)
    return Object.is(value, -0) ? "-0" : String(value);
  if (Array.isArray(value)) return `[${value.map((item) => portray(item, references)).join(", ")}]`;
  if (isDetached(value)) return "a detached array";
  if (value instanceof Uint8Array) return `bytes(${value.join(" ")})`;
  if (!isPlain(value)) return inspect(value, { depth: 8, breakLength: Infinity });
  return `{ ${Object.entries(value)
    .map(([name, field]) => `${name}: ${portray(field, references)}`)
    .sort()
    .join(", ")} }`;
}

/** Ruins a value that was handed in or out, which a container that keeps copies does not notice. */
export function scribble(value: unknown, references: References): void {
  if (typeof value !== "object" || value === null || references.has(value) || isDetached(value))
    return;
  if (value instanceof Uint8Array) value.fill(0x5a);
  else if (types.isTypedArray(value)) new Uint8Array(value.buffer).fill(0x5a);
  else if (value instanceof Date) value.setTime(0x5a);
  else if (Array.isArray(value) || isPlain(value)) {
    for (const name of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      scribble(Reflect.get(value, name), references);
      Reflect.set(value, name, "scribbled");
    }
  }
}

export async function itemsOf(source: unknown): Promise<unknown[]> {
  if (!(Symbol.asyncIterator in (source as object))) return [...(source as Iterable<unknown>)];
  const items: unknown[] = [];
  for await (const item of source as AsyncIterable<unknown>) items.push(item);
  return items;
}
