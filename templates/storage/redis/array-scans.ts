import { code, type Code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER } from "../../code/members.ts";
import { clampIndex } from "../../kinds/array/bulk.ts";
import { callOwn } from "../../kinds/common.ts";
import { CHUNK } from "../../runtime/redis/records.ts";
import { indexes, locationOf, type RedisArray } from "./array-context.ts";
import { remote, sameStream, STORE, stream } from "./common.ts";
import { remoteForEach } from "./for-each.ts";
import { AnyIterable } from "./store.ts";

export function searching(array: RedisArray): Members {
  const { element, valueParts, length } = array;
  const value = element.lookupType;
  const take = array.takeLookup(code`return -1;`);
  const search = (entries: Code): Code => code`
    for await (const [index, stored] of ${entries})
      if (${
        element.matchValue?.(code`stored`, valueParts) ??
        element.match(element.split(code`stored`), valueParts)
      }) return index;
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
      code`return (await ${callOwn(array, "indexOf", code`value`, code`fromIndex`)}) >= 0;`,
    ),
  ];
}

export function iteration(array: RedisArray): Members {
  const { element, length, decode } = array;
  const type = element.api.result;
  const pair = code`[number, ${element.type}]`;
  return [
    remote(
      "#page",
      undefined,
      { start: NUMBER, end: NUMBER },
      code`${pair}[]`,
      code`
      const values = await ${STORE}.readMany(${indexes}(start, end), ${locationOf}, ${decode});
      return values.map((value, step) => [start + step, value]);`,
    ),
    {
      ...stream(
        "#upwards",
        undefined,
        pair,
        code`
          for (; start < ${length}; start += ${CHUNK})
            yield* await this.#page(start, Math.min(start + ${CHUNK}, ${length}));`,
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
      code`[number, ${type}]`,
      code`yield* this.#upwards(0);`,
    ),
    stream(
      "keys",
      "The indexes.",
      NUMBER,
      code`for await (const index of ${indexes}(0, ${length}) as ${AnyIterable}<number>) yield index;`,
    ),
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
    sameStream(array, "[Symbol.asyncIterator]", type, "values"),
    remote(
      "toArray",
      "The elements in a plain array.",
      {},
      code`${type}[]`,
      code`return ${STORE}.readMany(${indexes}(0, ${length}), ${locationOf}, ${decode});`,
    ),
    remoteForEach(array, NUMBER, type),
  ];
}
