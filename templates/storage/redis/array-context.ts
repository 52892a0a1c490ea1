import { type Code, code, join } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import { byteSink } from "../../helpers/byte-sink.ts";
import { type ElementContext, elementContext } from "../../kinds/array/context.ts";
import { blanksOf, parameterList } from "../../shape/parts.ts";
import type { ArrayPlan } from "../../plan/index.ts";
import { beginRecord, decoder } from "./records.ts";
import { finishBytes, Write } from "./store.ts";

export interface RedisArray extends ElementContext {
  readonly length: number;
  /** From coordinates to the flat index. Outside the array it throws. */
  readonly indexOf: Code;
  /** From a flat index and a value to a Write. */
  readonly encode: Code;
  /** From a record, or null for the zero, to the element. */
  readonly decode: Code;
}

export const locationOf = runtime("redis/records", "locationOfElement");
export const indexes = runtime("redis/records", "indexes");

/** An array with the functions between its elements and their records. */
export function redisArrayContext(plan: ArrayPlan): RedisArray {
  const context = elementContext(plan);
  const { name, title, element, fixedLength: length = 0 } = context;
  return {
    ...context,
    length,
    indexOf: helper(
      `indexIn${title}`,
      (own) => code`
      function ${own}(${join(parameterList(context.coordinates))}): number {
        ${context.locate}
        return index;
      }`,
    ),
    encode: helper(
      `encode${title}Element`,
      (own) => code`
      function ${own}(index: number, value: ${element.inputType}): ${Write} {
        ${context.takeValue}
        const ${SINK} = ${beginRecord}();
        ${element.encode(context.valueParts, byteSink())}
        return { ...${locationOf}(index), record: ${finishBytes}(${SINK}) };
      }`,
    ),
    decode: helper(
      `decode${title}Element`,
      (own) => code`
      function ${own}(record: Uint8Array | null): ${element.type} {
        return record === null ? ${element.build(
          blanksOf(element),
          "hand out",
        )} : ${decoder(name, title, "Value", element)}(record);
      }`,
    ),
  };
}
