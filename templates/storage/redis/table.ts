import { type Code, code, join } from "../../code/code.ts";
import { helper, type Members } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import { BOOLEAN, NUMBER, VOID } from "../../code/members.ts";
import { byteSink } from "../../helpers/byte-sink.ts";
import type { KeyContext, ValueContext } from "../../kinds/table/context.ts";
import { parameterList } from "../../shape/parts.ts";
import { argumentsOf, opening, remote, STORE } from "./common.ts";
import { beginRecord, decoder, endSpelling, locationOfKey, TABLE_SHARDS } from "./records.ts";
import { finishBytes, EntryLocation, AnyIterable, Write } from "./store.ts";

/** The functions between a set's or a map's values and its bytes. */
export interface TableCodec {
  /** From a key to its location, or to undefined if it could not be stored. */
  readonly locate: Code;
  /** From a key, and in a map a value, to a Write. A misfit throws. */
  readonly encode: Code;
  readonly decodeKey: Code;
}

export function tableCodec(context: KeyContext & Partial<ValueContext>): TableCodec {
  const { name, title, key, keyParts, value, valueParts = [] } = context;
  const locate = helper(
    `locate${title}Key`,
    (own) => code`
    function ${own}(${join(parameterList(context.lookupKey))}): ${EntryLocation} | undefined {
      ${key.take({ variable: context.keyName, subject: "", to: "probe", otherwise: code`return undefined;` })}
      return ${locationOfKey(key, keyParts)};
    }`,
  );
  const parameters = { ...context.storedKey, ...(value && { value: value.inputType }) };
  const encode = helper(
    `encode${title}Entry`,
    (own) => code`
    function ${own}(${join(parameterList(parameters))}): ${Write} {
      ${context.takeKey}
      ${context.takeValue}
            const { shard, field } = ${locationOfKey(key, keyParts)};
      const ${SINK} = ${beginRecord}();
      ${key.encode(keyParts, byteSink())}
      ${endSpelling}(${SINK}, field);
      ${value?.encode(valueParts, byteSink())}
      return { shard, field, record: ${finishBytes}(${SINK}) };
    }`,
  );
  return { locate, encode, decodeKey: decoder(name, title, "Key", key) };
}

/** The members that a set and a map in Redis share. */
export function everyRedisTable(context: KeyContext, { locate }: TableCodec): Members {
  const { keyName, lookupKey } = context;
  const location = code`${locate}(${join(argumentsOf(lookupKey))})`;
  return [
    opening(context, TABLE_SHARDS),
    remote(
      "size",
      "The number of entries. It is exact if nothing writes meanwhile.",
      {},
      NUMBER,
      code`return ${STORE}.count();`,
    ),
    remote(
      "has",
      `Whether an equal ${keyName} is here.`,
      lookupKey,
      BOOLEAN,
      code`return (await ${STORE}.read(${location})) !== null;`,
    ),
    remote(
      "hasMany",
      "Does `has` for each, pipelined.",
      { items: code`${AnyIterable}<${context.key.lookupType}>` },
      code`boolean[]`,
      code`return ${STORE}.readMany(items, ${locate}, (record) => record !== null);`,
    ),
    remote(
      "delete",
      `Removes the entry with an equal ${keyName}, and tells whether there was one.`,
      lookupKey,
      BOOLEAN,
      code`return ${STORE}.delete(${location});`,
    ),
    remote(
      "clear",
      "Removes everything. It is not atomic.",
      {},
      VOID,
      code`await ${STORE}.clear();`,
    ),
  ];
}
