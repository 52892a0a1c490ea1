import { type Code, code } from "../../code/code.ts";
import type { ClassDefinition, Members } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { requirePair } from "../../kinds/table/construction.ts";
import { requireOut } from "../../kinds/table/lookups.ts";
import { computedSignature, updateSignature } from "../../kinds/table/map-writes.ts";
import {
  type KeyParts,
  keyParts,
  type ValueParts,
  valueParts,
} from "../../kinds/table/table-parts.ts";
import { lookupType, rebuild } from "../../parts.ts";
import type { TablePlan } from "../../plan.ts";
import { requireFunction } from "../../runtime/errors.ts";
import type { Shape } from "../../shape.ts";
import { remoteAddTo } from "./add-to.ts";
import { bulkWrites, remote, sameStream, STORE, stream } from "./common.ts";
import { remoteForEach } from "./for-each.ts";
import { decoder } from "./records.ts";
import { Source } from "./store.ts";
import { everyRedisTable, type TableCodec, tableCodec } from "./table.ts";

type RedisMap = KeyParts & ValueParts & TableCodec & { readonly decode: Code };

export function redisMapClass(plan: TablePlan, value: Shape): ClassDefinition {
  const parts = { ...keyParts(plan), ...valueParts(plan.name, value) };
  const map = {
    ...parts,
    ...tableCodec(parts),
    decode: decoder(plan.name, parts.title, "Value", value),
  };
  return {
    docs: plan.description ?? "A map in Redis.",
    members: [
      everyRedisTable(map, map),
      reads(map),
      writes(map),
      callbackWrites(map),
      remoteAddTo(map, map.encode, map.decode),
      iteration(map),
    ],
  };
}

function reads({ name, key, value, soughtKey, locate, decode }: RedisMap): Members {
  const optional = code`${value.type} | undefined`;
  return [
    remote(
      "get",
      "The value stored under `key`, if there is one.",
      soughtKey,
      optional,
      code`
      const record = await ${STORE}.read(${locate}(key));
      return record === null ? undefined : ${decode}(record);`,
    ),
    remote(
      "getOrThrow",
      "The value stored under `key`. Rejects with a RangeError if there is none.",
      soughtKey,
      value.type,
      code`
      const value = await this.get(key);
      if (value === undefined) throw new RangeError(${literal(`${name}: no such key`)});
      return value;`,
    ),
    value.assign &&
      remote(
        "getInto",
        "Copies the value stored under `key` into `out`, and returns `out`. If there is none, returns undefined.",
        { ...soughtKey, out: value.type },
        optional,
        code`
      ${requireOut(name)}
      const value = await this.get(key);
      if (value === undefined) return undefined;
      ${value.assign(value.split(code`value`), code`out`)}
      return out;`,
      ),
    remote(
      "getMany",
      "Does `get` for each, pipelined.",
      { keys: code`${Source}<${lookupType(key)}>` },
      code`(${optional})[]`,
      code`return ${STORE}.readMany(keys, ${locate}, (record): ${optional} => (record === null ? undefined : ${decode}(record)));`,
    ),
  ];
}

function writes(map: RedisMap): Members {
  const { name, key, value, encode, decode } = map;
  const parameters = { ...map.storedKey, value: value.type };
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
      value.type,
      code`
      const write = ${write};
      return ${decode}((await ${STORE}.exchange(write, null)) ?? write.record);`,
    ),
    bulkWrites(map, {
      verb: "set",
      parameters,
      write,
      item: code`readonly [${key.type}, ${value.type}]`,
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
      value.type,
      code`
      ${keep}
      const found = await this.get(kept);
      return found === undefined ? this.getOrInsert(kept, callback(${rebuild(key, map.keyParts, "hand out")})) : found;`,
    ),
    remote(
      update.name,
      `${update.docs} It runs again if another writer changed the value meanwhile.`,
      update.parameters,
      value.type,
      code`
      ${keep}
      const record = await ${STORE}.update(${locate}(kept), (old, field) =>
        old === null ? ${encode}(kept, callback(undefined)) : ${encode}(${decodeKey}(old, field), callback(${decode}(old))),
      );
      return ${decode}(record);`,
    ),
  ];
}

function iteration({ name, key, value, decodeKey, decode }: RedisMap): Members {
  const pair = code`[${key.type}, ${value.type}]`;
  return [
    stream(
      "entries",
      "The `[key, value]` pairs, in no particular order.",
      pair,
      code`for await (const [field, record] of ${STORE}.scan()) yield [${decodeKey}(record, field), ${decode}(record)];`,
    ),
    stream("keys", "The keys.", key.type, code`for await (const [key] of this) yield key;`),
    stream(
      "values",
      "The values.",
      value.type,
      code`for await (const [, value] of this) yield value;`,
    ),
    sameStream("[Symbol.asyncIterator]", pair, code`entries`),
    remoteForEach(name, key.type, value.type),
  ];
}
