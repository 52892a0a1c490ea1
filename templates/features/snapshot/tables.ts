import { type Code, code, nothing } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import { templateText } from "../../code/text.ts";
import type { Entry } from "../../cores/core.ts";
import { byteSink } from "../../helpers/byte-sink.ts";
import { byteDecoder } from "../../helpers/byte-source.ts";
import { callOn } from "../../kinds/common.ts";
import type { BuiltTable, Repeats } from "../../kinds/kind.ts";
import { TABLE, type TableContext, type ValueContext } from "../../kinds/table/context.ts";
import { leastBytes } from "../../plan/queries.ts";

import type { Shape } from "../../shape/index.ts";
import { extrasOf, readOfEntry, readSettings, requireAllRead, writeOfEntry } from "./extras.ts";
import { snapshotMethods } from "./methods.ts";
import { readParts } from "./read-parts.ts";

/** What follows each key. */
interface Rest {
  readonly leastBytes: number;
  /** The bytes to expect beyond the least. */
  readonly moreBytes?: Code;
  write(entry: Entry): Code;
  /** Reads a key with it, and adds them to `result`. */
  readonly read: Code;
}

const REPEATED = code`${SOURCE}.fail("a key is repeated");`;

function keyedSnapshot({ plan, name, self, key, core }: TableContext, rest: Rest): Method[] {
  const leastItemBytes = leastBytes(plan.key) + rest.leastBytes;
  const extras = extrasOf(plan);
  const size = plan.capacity === "runtime" ? code`size` : plan.capacity;
  return snapshotMethods(plan, self, {
    leastItemBytes,

    expectedBytes: code`${TABLE}.size * ${leastItemBytes}${rest.moreBytes && code` + ${rest.moreBytes}`}`,
    write: code`
      const table = ${TABLE};
      let count = 0;
      ${core.each(
        code`table`,
        (entry) => code`
        ${key.encode(entry.key, byteSink())}
        ${rest.write(entry)}
        ${writeOfEntry(extras, code`table`, entry)}
        count++;`,
      )}`,
    read: code`
      ${
        size !== undefined &&
        code`
          if (count > ${size})
            throw new RangeError(\`${templateText(name)}: the snapshot holds more than its size of ${
              typeof size === "number" ? size : code`\${size}`
            }\`);`
      }
      const result = new ${self}(${plan.capacity === "runtime" && size});
      ${size === undefined && core.maintenance.presize(code`result.#table`, code`count`)}
      ${readSettings(extras)}
      ${core.purge?.(code`result.#table`)}
      for (let left = count; left > 0; left--) {
        ${rest.read}
        ${readOfEntry(extras)}
      }
      ${extras.length > 0 && requireAllRead(name)}
      ${core.purge?.(code`result.#table`)}`,
  });
}

const leastValueBytes = ({ plan }: TableContext): number =>
  plan.value ? leastBytes(plan.value) : 0;

export function tableSnapshot({ context, repeats }: BuiltTable): Method[] {
  if (!repeats) return entrySnapshot(context);
  return repeats.of === "key"
    ? countedSnapshot(context, repeats.count)
    : groupedSnapshot(context, repeats);
}

function entrySnapshot(context: TableContext & Partial<ValueContext>): Method[] {
  const { plan, key, value, takeValue = nothing } = context;
  return keyedSnapshot(context, {
    leastBytes: leastValueBytes(context),
    write: (entry) => code`${value?.encode(entry.value, byteSink())}`,
    read: code`
      ${readParts(plan, plan.key, key, context.keyName, context.takeKey)}
      ${value && plan.value && readParts(plan, plan.value, value, "value", takeValue)}
      ${context.core.probe(
        code`result.#table`,
        context.keyParts,
        (found) => code`
        if (${found.hit}) ${REPEATED}
        ${found.insert(context.valueParts)}`,
      )}`,
  });
}

const readKey = ({ key }: TableContext): Code =>
  code`const key: ${key.type} = ${key.decode(byteDecoder)};`;

const [RESULT, KEY] = [code`result`, code`key`];

const countedSnapshot = (context: TableContext, copies: Shape): Method[] =>
  keyedSnapshot(context, {
    leastBytes: 8,
    write: (entry) => copies.encode(entry.value, byteSink()),
    read: code`
      ${readKey(context)}
      const copies = ${copies.decode(byteDecoder)};
      if (copies < 1) ${SOURCE}.fail("an element has no copies");
      if (${callOn(context, RESULT, "has", KEY)}) ${REPEATED}
      ${callOn(context, RESULT, "add", KEY, code`copies`)};`,
  });

const groupedSnapshot = (
  context: TableContext,
  { value, total, count, each }: Repeats & { of: "value" },
): Method[] =>
  keyedSnapshot(context, {
    leastBytes: 4 + leastValueBytes(context),
    moreBytes: code`(${total} - ${TABLE}.size) * ${leastValueBytes(context)}`,
    write: (entry) => code`
      ${byteSink().integer(count(entry), 4)}
      ${each(entry, (parts) => value.encode(parts, byteSink()))}`,
    read: code`
      ${readKey(context)}
      let values = ${byteDecoder.count};
      if (values === 0) ${SOURCE}.fail("a key has no values");
      if (${callOn(context, RESULT, "has", KEY)}) ${REPEATED}
      for (; values > 0; values--) ${callOn(context, RESULT, "add", KEY, value.decode(byteDecoder))};`,
  });
