import { code, type Code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { counted, partsOf } from "../../shape/parts.ts";
import { countedChildrenOf, findType, hasUserIdentity } from "../../plan/queries.ts";
import type { Core } from "../core.ts";
import { bucketProbe, type Chained } from "./buckets.ts";

const wasUndisturbed = runtime("shared/locks", "wasUndisturbed");

/**
 * Reads with no lock, and takes it only if a writer came between. A lock would make every reader
 * write to a shared cache line, and two readers slower than one. A link always leads to an older
 * row, so even a disturbed search ends.
 */
export function optimisticPeek(chained: Chained, check: (absent: Code) => Code): Core["peek"] {
  const { table } = chained;
  // A user's function must never see a key that is half written.
  if (findType(table.keyType, hasUserIdentity, countedChildrenOf)) return undefined;
  return (owner, variable, absent, body, wanted) => {
    const key = partsOf(table.key, variable);
    const sought = counted(table.key, key);
    const shape = wanted && table[wanted];
    const entry = table.entry(owner, code`Math.max(peeked, 0)`);
    const copy = code`copy`;
    return code`
      ${check(absent)}
      const bucket = ${owner}.bucketOf(${join(sought)});
      const seen = Atomics.load(${owner}.buckets, bucket);
      const peeked = ${owner}.find(${join([code`bucket`, ...sought])});
      ${shape && code`const copy: ${shape.type} = ${wanted === "key" ? entry.readKey : entry.readValue};`}
      if (${wasUndisturbed}(${owner}.buckets, bucket, seen)) {
        ${body({
          hit: code`peeked >= 0`,
          miss: code`peeked < 0`,
          key: [],
          value: shape?.split(copy) ?? [],
          readKey: copy,
          readValue: copy,
        })}
      }
      ${bucketProbe(chained)(owner, key, body)}`;
  };
}
