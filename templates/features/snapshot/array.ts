import { code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { THIS } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { INDEX } from "../../kinds/array/array-parts.ts";
import type { ArrayParts } from "../../kinds/array/array-storage.ts";
import { byteSink } from "../../runtime/byte-sink.ts";
import { leastBytes, snapshotMethods } from "./methods.ts";

export function arraySnapshot(parts: ArrayParts): Method[] {
  const { plan, name, self, element, storage, fixedLength } = parts;
  const leastItemBytes = leastBytes(plan.element);
  return snapshotMethods(plan, self, {
    leastItemBytes,
    expectedBytes: code`this.length * ${leastItemBytes}`,
    write: code`
      const count = this.length;
      ${storage.exclusiveAll(
        THIS,
        code`
        for (let index = 0; index < count; index++) {
          ${element.encode(element.load(parts.cells(THIS, INDEX)), byteSink())}
        }`,
      )}`,
    read: code`
      ${fixedLength !== undefined && code`if (count !== ${fixedLength}) throw new RangeError(${literal(`${name}: the snapshot's length is `)} + count + ${literal(`, not ${fixedLength}`)});`}
      const result = new ${self}(${fixedLength === undefined && code`count`});
      for (let index = 0; index < count; index++) {
        const value: ${element.type} = ${element.decode};
        ${parts.takeValue}
        ${element.store(parts.cells(code`result`, INDEX), parts.valueParts)}
      }`,
  });
}
