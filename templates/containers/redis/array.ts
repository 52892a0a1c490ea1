import { code, type Code, join } from "../../code/code.ts";
import { type ClassDefinition, helper, type Members } from "../../code/declarations.ts";
import { literal } from "../../code/text.ts";
import { blanksOf, lookupType, parameterList } from "../../parts.ts";
import type { ArrayPlan } from "../../plan.ts";
import { byteSink } from "../../runtime/byte-sink.ts";
import { requireCount, requireFunction } from "../../runtime/errors.ts";
import { updateSignature } from "../array/access.ts";
import { type ElementParts, elementParts } from "../array/array-parts.ts";
import { clampIndex } from "../array/bulk.ts";
import { statics } from "../array/construction.ts";
import { BOOLEAN, getter, NUMBER, VOID } from "../common.ts";
import { requirePair } from "../table/construction.ts";
import { requireOut } from "../table/lookups.ts";
import { bulkWrites, opening, remote, sameStream, STORE, stream } from "./common.ts";
import { remoteForEach } from "./for-each.ts";
import { beginRecord, decoder } from "./records.ts";
import { finishBytes, Place, Source, Write } from "./store.ts";

/** How many elements one Redis key holds. Stored data depends on it. */
const CHUNK = 1024;

interface RedisArray extends ElementParts {
  readonly length: number;
  /** From coordinates to the flat index. Outside the array it throws. */
  readonly indexOf: Code;
  /** From a flat index and a value to a Write. */
  readonly encode: Code;
  /** From a record, or null for the zero, to the element. */
  readonly decode: Code;
}

const placeOf = helper(
  "placeOfElement",
  (name) => code`
  function ${name}(index: number): ${Place} {
    return { shard: Math.floor(index / ${CHUNK}), field: Buffer.from(String(index % ${CHUNK})) };
  }`,
);

const indexes = helper(
  "indexes",
  (name) => code`
  function* ${name}(start: number, end: number): Iterable<number> {
    for (let index = start; index < end; index++) yield index;
  }`,
);

export function redisArrayClass(plan: ArrayPlan): ClassDefinition {
  const parts = elementParts(plan);
  const { name, title, element, fixedLength: length = 0 } = parts;
  const array: RedisArray = {
    ...parts,
    length,
    indexOf: helper(
      `indexIn${title}`,
      (own) => code`
      function ${own}(${join(parameterList(parts.coordinates))}): number {
        ${parts.locate}
        return index;
      }`,
    ),
    encode: helper(
      `encode${title}Element`,
      (own) => code`
      function ${own}(index: number, value: ${element.type}): ${Write} {
        ${parts.takeValue}
        const sink = ${beginRecord}();
        ${element.encode(parts.valueParts, byteSink())}
        return { ...${placeOf}(index), record: ${finishBytes}(sink) };
      }`,
    ),
    decode: helper(
      `decode${title}Element`,
      (own) => code`
      function ${own}(record: Uint8Array | null): ${element.type} {
        return record === null ? ${element.build(blanksOf(element), "hand out")} : ${decoder(name, title, "Value", element)}(record);
      }`,
    ),
  };
  return {
    docs: plan.description ?? "An array in Redis. An element that was never set is zero.",
    members: [
      opening(parts, Math.ceil(length / CHUNK)),
      statics(parts),
      getter("length", "The number of elements.", NUMBER, code`${length}`),
      access(array),
      bulk(array),
      searching(array),
      iteration(array),
    ],
  };
}

function access(array: RedisArray): Members {
  const { name, element, coordinates, length, encode, decode } = array;
  const index = code`${array.indexOf}(${array.coordinateList})`;
  const read = (flat: Code): Code => code`${decode}(await ${STORE}.read(${placeOf}(${flat})))`;
  const end = (flat: number): Code =>
    length === 0
      ? code`throw new RangeError(${literal(`${name} is empty`)});`
      : code`return ${read(code`${flat}`)};`;
  const update = updateSignature(array);
  return [
    remote(
      "get",
      "The element at this position. Rejects with a RangeError outside the array.",
      coordinates,
      element.type,
      code`return ${read(index)};`,
    ),
    remote(
      "set",
      "Stores `value` at this position. Rejects with a RangeError outside the array.",
      { ...coordinates, value: element.type },
      code`this`,
      code`
      const { record } = ${encode}(0, value);
      await ${STORE}.put({ ...${placeOf}(${index}), record });
      return this;`,
    ),
    element.assign &&
      remote(
        "getInto",
        "Copies the element at this position into `out`, and returns `out`.",
        { ...coordinates, out: element.type },
        element.type,
        code`
      ${requireOut(name)}
      const value = ${read(index)};
      ${element.assign(element.split(code`value`), code`out`)}
      return out;`,
      ),
    remote(
      update.name,
      `${update.docs} It runs again if another writer changed the element meanwhile.`,
      update.parameters,
      element.type,
      code`
      ${requireFunction(name)}
      const flat = ${index};
      return ${decode}(await ${STORE}.update(${placeOf}(flat), (old) => ${encode}(flat, callback(${decode}(old)))));`,
    ),
    remote(
      "at",
      "The element at `position`, counted from the end if it is negative, or undefined.",
      { position: NUMBER },
      code`${element.type} | undefined`,
      code`
      const whole = Math.trunc(position) || 0;
      const index = whole < 0 ? whole + ${length} : whole;
      return index < 0 || index >= ${length} ? undefined : ${read(code`index`)};`,
    ),
    remote("front", "The first element.", {}, element.type, end(0)),
    remote("back", "The last element.", {}, element.type, end(length - 1)),
  ];
}

function bulk(array: RedisArray): Members {
  const { name, element, coordinates, coordinateList, length, encode, decode } = array;
  const flat = "index" in coordinates;
  const position = flat ? NUMBER : code`readonly [${join(Object.values(coordinates))}]`;
  const write = code`${encode}(${array.indexOf}(${coordinateList}), value)`;
  return [
    remote(
      "getMany",
      "Does `get` for each position, pipelined.",
      { positions: code`${Source}<${position}>` },
      code`${element.type}[]`,
      code`return ${STORE}.readMany(positions, (position) => ${placeOf}(${array.indexOf}(${!flat && code`...`}position)), ${decode});`,
    ),
    bulkWrites(array, {
      verb: "set",
      parameters: { ...coordinates, value: element.type },
      write,
      item: code`readonly [${join([...Object.values(coordinates), element.type])}]`,
      unpack: code`
        const pair = item;
        ${requirePair(name)}
        const [${coordinateList}, value] = pair;`,
    }),
    remote(
      "fill",
      "Stores `value` from `start` up to `end`. It is not atomic.",
      { value: element.type, "start = 0": NUMBER, "end = Infinity": NUMBER },
      code`this`,
      code`
      const { record } = ${encode}(0, value);
      await ${STORE}.putMany(${indexes}(${clampIndex}(start, ${length}), ${clampIndex}(end, ${length})), (index) => ({ ...${placeOf}(index), record }));
      return this;`,
    ),
    remote(
      "setAll",
      "Stores `values` from `offset` on. If one of them does not fit, none is stored.",
      { values: code`Iterable<${element.type}>`, "offset = 0": NUMBER },
      code`this`,
      code`
      ${requireCount(`${name}: the offset`, code`offset`)}
      const refusal = ${literal(`${name}: the values run past the end`)};
      const writes: ${Write}[] = [];
      for (const value of values) {
        if (offset + writes.length >= ${length}) throw new RangeError(refusal);
        writes.push(${encode}(offset + writes.length, value));
      }
      if (offset > ${length}) throw new RangeError(refusal);
      await ${STORE}.putMany(writes, (write) => write);
      return this;`,
    ),
    remote(
      "reset",
      "Makes every element zero. It is not atomic.",
      {},
      VOID,
      code`await ${STORE}.clear();`,
    ),
  ];
}

function searching({ name, element, valueParts, length }: RedisArray): Members {
  const value = lookupType(element);
  const take = element.take({
    variable: "value",
    subject: `${name}: element`,
    to: "probe",
    otherwise: code`return -1;`,
  });
  const search = (entries: Code): Code => code`
    for await (const [index, stored] of ${entries}) if (${element.match(element.split(code`stored`), valueParts)}) return index;
    return -1;`;
  return [
    remote(
      "indexOf",
      "The first index of an equal element, from `fromIndex` on, or -1.",
      { value, "fromIndex = 0": NUMBER },
      NUMBER,
      code`
      ${take}
      ${search(code`this.#upwards(${clampIndex}(fromIndex, ${length}))`)}`,
    ),
    remote(
      "lastIndexOf",
      "The last index of an equal element, from `fromIndex` back, or -1.",
      { value, "fromIndex = Infinity": NUMBER },
      NUMBER,
      code`
      ${take}
      const whole = Math.trunc(fromIndex) || 0;
      ${search(code`this.#downwards(whole < 0 ? whole + ${length + 1} : Math.min(whole + 1, ${length}))`)}`,
    ),
    remote(
      "includes",
      "Whether an equal element is there, from `fromIndex` on.",
      { value, "fromIndex = 0": NUMBER },
      BOOLEAN,
      code`return (await this.indexOf(value, fromIndex)) >= 0;`,
    ),
  ];
}

function iteration({ name, element, length, decode }: RedisArray): Members {
  const { type } = element;
  const pair = code`[number, ${type}]`;
  return [
    remote(
      "#page",
      undefined,
      { start: NUMBER, end: NUMBER },
      code`${pair}[]`,
      code`
      const values = await ${STORE}.readMany(${indexes}(start, end), ${placeOf}, ${decode});
      return values.map((value, step) => [start + step, value]);`,
    ),
    {
      ...stream(
        "#upwards",
        undefined,
        pair,
        code`for (; start < ${length}; start += ${CHUNK}) yield* await this.#page(start, Math.min(start + ${CHUNK}, ${length}));`,
      ),
      parameters: { start: NUMBER },
    },
    {
      ...stream(
        "#downwards",
        undefined,
        pair,
        code`for (; end > 0; end -= ${CHUNK}) yield* (await this.#page(Math.max(end - ${CHUNK}, 0), end)).reverse();`,
      ),
      parameters: { end: NUMBER },
    },
    stream(
      "entries",
      "The `[index, element]` pairs, fetched a chunk at a time.",
      pair,
      code`yield* this.#upwards(0);`,
    ),
    stream("keys", "The indexes.", NUMBER, code`yield* ${indexes}(0, ${length});`),
    stream(
      "values",
      "The elements.",
      type,
      code`for await (const [, value] of this.#upwards(0)) yield value;`,
    ),
    stream(
      "reversed",
      "The elements from last to first.",
      type,
      code`for await (const [, value] of this.#downwards(${length})) yield value;`,
    ),
    sameStream("[Symbol.asyncIterator]", type, code`values`),
    remote(
      "toArray",
      "The elements in a plain array.",
      {},
      code`${type}[]`,
      code`return ${STORE}.readMany(${indexes}(0, ${length}), ${placeOf}, ${decode});`,
    ),
    remoteForEach(name, NUMBER, type),
  ];
}
