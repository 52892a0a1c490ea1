import { type Code, code, nth } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { literal } from "../../code/text.ts";
import { checkDelta, deltaType } from "../../kinds/table/map-writes.ts";
import type { KeyContext, ValueContext } from "../../kinds/table/context.ts";
import type { TypePlan } from "../../plan/index.ts";
import { bytesOf, holderOf, rangeOf } from "../../plan/numbers.ts";
import { remote, STORE } from "./common.ts";
import { addScript } from "./scripts.ts";

/**
 * What the script needs: Lua's `struct` format, then the delta, the least and the most, each as its
 * low and high half.
 */
function operands(type: TypePlan): [format: string, numbers: Code] | undefined {
  const kind = type.kind === "range" ? holderOf(type) : type.kind;
  if (kind === "f32" || kind === "f64")
    return [kind === "f32" ? "<f" : "<d", code`delta, 0, -Infinity, 0, Infinity, 0`];
  if (!/^[iu]\d/.test(kind)) return undefined;
  const letter = kind.startsWith("u") ? "I" : "i";
  const safe = BigInt(Number.MAX_SAFE_INTEGER);
  const [least, most] =
    type.kind === "range"
      ? [BigInt(type.least), BigInt(type.most)]
      : kind === "i53"
        ? [-safe, safe]
        : rangeOf(kind as "i64");
  const bytes = bytesOf(kind as "i64");
  if (bytes <= 4)
    return [`<${letter}${bytes}`, code`delta, 0, ${Number(least)}, 0, ${Number(most)}, 0`];
  const halves = (bound: bigint): Code =>
    code`${Number(BigInt.asUintN(32, bound))}, ${Number(bound >> 32n)}`;
  const delta =
    kind === "i53"
      ? code`delta >>> 0, Math.floor(delta / 2 ** 32)`
      : code`Number(BigInt.asUintN(32, delta)), Number(delta >> 32n)`;
  return [`<I4${letter}4`, code`${delta}, ${halves(least)}, ${halves(most)}`];
}

export function remoteAddTo(
  { plan, name, value, storedKey }: KeyContext & ValueContext,
  encode: Code,
  decode: Code,
): Method | undefined {
  const [format, numbers] = (plan.value && operands(plan.value)) ?? [];
  const blank = nth(value.parts).blank;
  return (
    numbers &&
    remote(
      "addTo",
      "Adds `delta` on the server, counting from zero, and returns the sum. A sum that does not fit is refused.",
      { ...storedKey, delta: deltaType(value) },
      value.api.result,
      code`
      const zero = ${encode}(key, ${value.build([blank], "lend")});
      ${
        plan.value?.kind === "range" &&
        code`zero.record.fill(0, zero.record.length - ${value.lanes.map(
          ({ kind }) => kind !== "reference" && bytesOf(kind),
        )}); // The range need not hold 0.`
      }
      ${checkDelta(name, value)}
      // The delta, the least sum and the greatest, each as a low and a high half.
      const operands = new DataView(new ArrayBuffer(48));
      for (const [at, operand] of [${numbers}].entries()) operands.setFloat64(at * 8, operand, true);
      const record = await ${STORE}.run(${addScript}, zero, ${literal(format)},
        Buffer.from(new Uint8Array(operands.buffer)));
      if (record === null) throw new RangeError(${literal(`${name}: value: the sum does not fit ${plan.value?.kind}`)});
      return ${decode}(record);`,
    )
  );
}
