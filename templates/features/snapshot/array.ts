import { code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { THIS } from "../../code/members.ts";
import { templateText } from "../../code/text.ts";
import { byteSink } from "../../helpers/byte-sink.ts";
import type { ArrayContext } from "../../kinds/array/array-storage.ts";
import { leastBytes } from "../../plan/queries.ts";
import { snapshotMethods } from "./methods.ts";
import { readParts } from "./read-parts.ts";

export function arraySnapshot(context: ArrayContext): Method[] {
  const { plan, name, self, element, storage, fixedLength } = context;
  const leastItemBytes = leastBytes(plan.element);
  return snapshotMethods(plan, self, {
    leastItemBytes,
    expectedBytes: code`${context.lengthOf(THIS)} * ${leastItemBytes}`,
    write: code`
      const count = ${context.lengthOf(THIS)};
      ${storage.exclusiveAll(
        THIS,
        code`
        for (let index = 0; index < count; index++) {
          ${element.encode(element.load(context.cells(THIS, INDEX)), byteSink())}
          ${storage.pulse(context, THIS, INDEX)}
        }`,
      )}`,
    read: code`
      ${
        fixedLength !== undefined &&
        code`
          if (count !== ${fixedLength})
            throw new RangeError(\`${templateText(name)}: the snapshot's length is \${count}, not ${fixedLength}\`);`
      }
      const result = new ${self}(${fixedLength === undefined && code`count`});
      for (let index = 0; index < count; index++) {
        ${readParts(plan, plan.element, element, "value", context.takeValue)}
        ${element.store(context.cells(code`result`, INDEX), context.valueParts)}
      }`,
  });
}
