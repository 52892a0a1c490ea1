import { code, type Code, join } from "../../code/code.ts";
import type { ClassDefinition, Members } from "../../code/declarations.ts";
import { getter, NUMBER, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { baseOf, identityMark } from "../../helpers/container-base.ts";
import { refuse, refuseWith, requireCount, requireFunction } from "../../helpers/errors.ts";
import { elementUpdateSignature } from "../../kinds/array/access.ts";
import { clampIndex } from "../../kinds/array/bulk.ts";
import { statics } from "../../kinds/array/construction.ts";
import { requireOut } from "../../kinds/common.ts";
import { requirePair } from "../../kinds/table/construction.ts";
import type { ArrayPlan } from "../../plan/index.ts";
import { CHUNK } from "../../runtime/redis/records.ts";
import { indexes, locationOf, type RedisArray, redisArrayContext } from "./array-context.ts";
import { iteration, searching } from "./array-scans.ts";
import { bulkWrites, opening, remote, STORE } from "./common.ts";
import { AnyIterable, Write } from "./store.ts";

export function redisArrayClass(plan: ArrayPlan): ClassDefinition {
  const array = redisArrayContext(plan);
  const { length } = array;
  return {
    docs: plan.description ?? "An array in Redis. An element that was never set is zero.",
    baseFor: baseOf(plan, { isIndexed: true }),
    members: [
      identityMark(plan),
      opening(array, Math.ceil(length / CHUNK)),
      statics(array),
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
  const read = (flat: Code): Code => code`${decode}(await ${STORE}.read(${locationOf}(${flat})))`;
  const end = (flat: number): Code =>
    length === 0 ? refuseWith("emptyError", name) : code`return ${read(code`${flat}`)};`;
  const update = elementUpdateSignature(array);
  return [
    remote(
      "get",
      "The element at this position. Rejects with a RangeError outside the array.",
      coordinates,
      element.api.result,
      code`return ${read(index)};`,
    ),
    remote(
      "set",
      "Stores `value` at this position. Rejects with a RangeError outside the array.",
      { ...coordinates, value: element.inputType },
      code`this`,
      code`
      const { record } = ${encode}(0, value);
      await ${STORE}.put({ ...${locationOf}(${index}), record });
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
      element.api.result,
      code`
      ${requireFunction(name)}
      const flat = ${index};
      return ${decode}(await ${STORE}.update(${locationOf}(flat),
        (old) => ${encode}(flat, callback(${decode}(old)))));`,
    ),
    remote(
      "at",
      "The element at `position`, counted from the end if it is negative, or undefined.",
      { position: NUMBER },
      code`${element.api.result} | undefined`,
      code`
      const whole = Math.trunc(position) || 0;
      const index = whole < 0 ? whole + ${length} : whole;
      return index < 0 || index >= ${length} ? undefined : ${read(code`index`)};`,
    ),
    remote("front", "The first element.", {}, element.api.result, end(0)),
    remote("back", "The last element.", {}, element.api.result, end(length - 1)),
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
      { positions: code`${AnyIterable}<${position}>` },
      code`${element.api.result}[]`,
      code`return ${STORE}.readMany(positions,
        (position) => ${locationOf}(${array.indexOf}(${!flat && code`...`}position)), ${decode});`,
    ),
    bulkWrites(array, {
      verb: "set",
      parameters: { ...coordinates, value: element.inputType },
      write,
      item: code`readonly [${join([...Object.values(coordinates), element.inputType])}]`,
      unpack: code`
        ${
          flat
            ? requirePair(name, "index")
            : code`
              if (!Array.isArray(pair))
                ${refuse(
                  `${name}: an item must be [${[...Object.keys(coordinates), "value"].join(", ")}]`,
                  code`pair`,
                )}`
        }
        const [${coordinateList}, value] = pair;`,
    }),
    remote(
      "fill",
      "Stores `value` from `start` up to `end`. It is not atomic.",
      { value: element.inputType, "start = 0": NUMBER, "end = Infinity": NUMBER },
      code`this`,
      code`
      const { record } = ${encode}(0, value);
      await ${STORE}.putMany(${indexes}(${clampIndex}(start, ${length}), ${clampIndex}(end, ${length})),
        (index) => ({ ...${locationOf}(index), record }));
      return this;`,
    ),
    remote(
      "setAll",
      "Stores `values` from `offset` on. If one of them does not fit, none is stored.",
      { values: code`Iterable<${element.inputType}>`, "offset = 0": NUMBER },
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
