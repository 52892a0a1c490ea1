import { code } from "../../code/code.ts";
import type { ClassDefinition } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { baseOf, identityMark } from "../../helpers/container-base.ts";
import { callOwn } from "../../kinds/common.ts";
import { keyContext } from "../../kinds/table/context.ts";
import type { TablePlan } from "../../plan/index.ts";
import { bulkWrites, remote, sameStream, STORE, stream } from "./common.ts";
import { remoteForEach } from "./for-each.ts";
import { everyRedisTable, tableCodec } from "./table.ts";

export function redisSetClass(plan: TablePlan): ClassDefinition {
  const context = keyContext(plan);
  const { storedKey, lookupKey } = context;
  const type = context.key.api.result;
  const codec = tableCodec(context);
  const write = code`${codec.encode}(element)`;
  const optional = code`${type} | undefined`;
  return {
    docs: plan.description ?? "A set in Redis.",
    baseFor: baseOf(plan),
    members: [
      identityMark(plan),
      everyRedisTable(context, codec),
      remote(
        "add",
        "Adds `element`. If an equal one is there, that one is kept.",
        storedKey,
        code`this`,
        code`
        await ${STORE}.exchange(${write}, null);
        return this;`,
      ),
      remote(
        "tryAdd",
        "Adds `element`, and tells whether it was new.",
        storedKey,
        BOOLEAN,
        code`return (await ${STORE}.exchange(${write}, null)) === null;`,
      ),
      remote(
        "replace",
        "Stores `element` in the place of its equal, which it returns. If there is none, adds it.",
        storedKey,
        optional,
        code`
        const write = ${write};
        const old = await ${STORE}.exchange(write, "*");
        return old === null ? undefined : ${codec.decodeKey}(old, write.field);`,
      ),
      remote(
        "find",
        "The stored element that equals this one, if there is one.",
        lookupKey,
        optional,
        code`
        const location = ${codec.locate}(element);
        const record = await ${STORE}.read(location);
        return location && record ? ${codec.decodeKey}(record, location.field) : undefined;`,
      ),
      bulkWrites(context, {
        verb: "add",
        parameters: storedKey,
        write,
        item: context.key.inputType,
      }),
      stream(
        "values",
        "The elements, in no particular order.",
        type,
        code`for await (const [field, record] of ${STORE}.scan()) yield ${codec.decodeKey}(record, field);`,
      ),
      sameStream(context, "keys", type, "values"),
      sameStream(context, "[Symbol.asyncIterator]", type, "values"),
      stream(
        "entries",
        "Each element paired with itself.",
        code`[${type}, ${type}]`,
        code`for await (const element of ${callOwn(context, "values")}) yield [element, element];`,
      ),
      remoteForEach(context, type, type),
    ],
  };
}
