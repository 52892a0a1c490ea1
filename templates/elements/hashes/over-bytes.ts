import { type Code, code } from "../../code/code.ts";
import { SINK } from "../../code/locals.ts";
import { borrowSink, byteSink, returnSink } from "../../helpers/byte-sink.ts";
import { countedChildrenOf } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { HashInput } from "./hasher.ts";

/** Whether one value alone counts, which then needs no length before it. */
function standsAlone(type: TypePlan): boolean {
  const [first, second] = countedChildrenOf(type);
  return (
    !first || (!second && (type.kind === "struct" || type.kind === "tuple") && standsAlone(first))
  );
}

/** Writes the key's bytes to `sink` and returns `digest`, an expression of it. */
export const overBytes = ({ shape, type, parts, seeding }: HashInput, digest: Code): Code => code`
  const ${SINK} = ${borrowSink}();
  ${shape.feed(parts, byteSink(!standsAlone(type), seeding))}
  ${returnSink}(${SINK});
  return ${digest};`;
