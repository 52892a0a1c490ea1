import { type Code, code } from "../../code/code.ts";
import type { ClassDefinition, Members } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { baseOf, identityMark } from "../../helpers/container-base.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { requireOut } from "../../kinds/common.ts";
import { requirePair } from "../../kinds/table/construction.ts";
import {
  type KeyContext,
  keyContext,
  type ValueContext,
  valueContext,
} from "../../kinds/table/context.ts";
import { computedSignature, updateSignature } from "../../kinds/table/map-writes.ts";
import { rebuild } from "../../shape/parts.ts";
import type { TablePlan, TypePlan } from "../../plan/index.ts";
import { remoteAddTo } from "./add-to.ts";
import { bulkWrites, remote, sameStream, STORE, stream } from "./common.ts";
import { remoteForEach } from "./for-each.ts";
import { decoder, locationOfKey } from "./records.ts";
import { AnyIterable } from "./store.ts";
import { everyRedisTable, type TableCodec, tableCodec } from "./table.ts";

type RedisMap = KeyContext & ValueContext & TableCodec & { readonly decode: Code };

export function redisMapClass(plan: TablePlan, valueType: TypePlan): ClassDefinition {
  const context = { ...keyContext(plan), ...valueContext(plan, valueType) };
  const map = {
    ...context,
    ...tableCodec(context),
    decode: decoder(plan.name, context.title, "Value", context.value),
  };
  return {
    docs: plan.description ?? "A map in Redis.",
    baseFor: baseOf(plan),
    members: [
      identityMark(plan),
      everyRedisTable(map, map),
      reads(map),
      writes(map),
      callbackWrites(map),
      remoteAddTo(map, map.encode, map.decode),
      iteration(map),
    ],
  };
}

function reads({ name, key, value, lookupKey, locate, decode }: RedisMap): Members {
  const optional = code`${value.api.result} | undefined`;
  const read = code`const record = await ${STORE}.read(${locate}(key));`;
  return [
    remote(
      "get",
      "The value stored under `key`, if there is one.",
      lookupKey,
      optional,
      code`
      ${read}
      return record === null ? undefined : ${decode}(record);`,
    ),
    remote(
      "getOrThrow",
      "The value stored under `key`. Rejects with a RangeError if there is none.",
      lookupKey,
      value.api.result,
      code`
      ${read}
      if (record === null) throw new RangeError(${literal(`${name}: no such key`)});
      return ${decode}(record);`,
    ),
    value.assign &&
      remote(
        "getInto",
        "Copies the value stored under `key` into `out`, and returns `out`. If there is none, returns undefined.",
        { ...lookupKey, out: value.type },
        code`${value.type} | undefined`,
        code`
      ${requireOut(name)}
      ${read}
      if (record === null) return undefined;
      const value = ${decode}(record);
      ${value.assign(value.split(code`value`), code`out`)}
      return out;`,
      ),
    remote(
      "getMany",
      "Does `get` for each, pipelined.",
      { keys: code`${AnyIterable}<${key.lookupType}>` },
      code`(${optional})[]`,
      code`return ${STORE}.readMany(keys, ${locate},
        (record): ${optional} => (record === null ? undefined : ${decode}(record)));`,
    ),
  ];
}

function writes(map: RedisMap): Members {
  const { name, key, value, encode, decode } = map;
  const parameters = { ...map.storedKey, value: value.inputType };
  const write = code`${encode}(key, value)`;
  return [
    remote(
      "set",
      "Stores `value` under `key`. If an equal key is there, that one is kept.",
      parameters,
      code`this`,
      code`
      await ${STORE}.put(${write});
      return this;`,
    ),
    remote(
      "tryAdd",
      "Stores `value` only if `key` is new, and tells whether it was.",
      parameters,
      BOOLEAN,
      code`return (await ${STORE}.exchange(${write}, null)) === null;`,
    ),
    remote(
      "getOrInsert",
      "The value stored under `key`, which becomes `value` if there is none.",
      parameters,
      value.api.result,
      code`
      const write = ${write};
      return ${decode}((await ${STORE}.exchange(write, null)) ?? write.record);`,
    ),
    bulkWrites(map, {
      verb: "set",
      parameters,
      write,
      item: code`readonly [${key.inputType}, ${value.inputType}]`,
      unpack: code`
        ${requirePair(name)}
        const [key, value] = pair;`,
    }),
  ];
}

function callbackWrites(map: RedisMap): Members {
  const { name, key, value, encode, decode, decodeKey, locate } = map;
  const [computed, update] = [computedSignature(map), updateSignature(map)];
  // The caller may change its object while the server is asked.
  const keep = code`
    ${requireFunction(name)}
    ${map.takeKey}
    const kept: ${key.type} = ${rebuild(key, map.keyParts, "lend")};`;
  return [
    remote(
      computed.name,
      `${computed.docs} If another writer adds the key meanwhile, that value wins.`,
      computed.parameters,
      value.api.result,
      code`
      ${keep}
      const record = await ${STORE}.read(${locate}(kept));
      if (record !== null) return ${decode}(record);
      const write = ${encode}(kept, callback(${rebuild(key, map.keyParts, "hand out")}));
      return ${decode}((await ${STORE}.exchange(write, null)) ?? write.record);`,
    ),
    remote(
      update.name,
      `${update.docs} It runs again if another writer changed the value meanwhile.`,
      update.parameters,
      value.api.result,
      code`
      ${keep}
      const location = ${locationOfKey(key, map.keyParts)};
      const record = await ${STORE}.update(location, (old) =>
        old === null
          ? ${encode}(kept, callback(undefined))
          : ${encode}(${decodeKey}(old, location.field), callback(${decode}(old))),
      );
      return ${decode}(record);`,
    ),
  ];
}

function iteration(map: RedisMap): Members {
  const { decodeKey, decode } = map;
  const [key, value] = [map.key.api.result, map.value.api.result];
  const pair = code`[${key}, ${value}]`;
  return [
    stream(
      "entries",
      "The `[key, value]` pairs, in no particular order.",
      pair,
      code`
        for await (const [field, record] of ${STORE}.scan())
          yield [${decodeKey}(record, field), ${decode}(record)];`,
    ),
    stream(
      "keys",
      "The keys.",
      key,
      code`for await (const [field, record] of ${STORE}.scan()) yield ${decodeKey}(record, field);`,
    ),
    stream(
      "values",
      "The values.",
      value,
      code`for await (const [, record] of ${STORE}.scan()) yield ${decode}(record);`,
    ),
    sameStream(map, "[Symbol.asyncIterator]", pair, "entries"),
    remoteForEach(map, key, value),
  ];
}
