import { code, type Code, join, nothing } from "../../code/code.ts";
import { helper, setup } from "../../code/declarations.ts";
import { counted } from "../../parts.ts";
import { countedChildrenOf, findType, hasUserIdentity } from "../../plan-queries.ts";
import type { Core } from "../core.ts";
import type { RowTable } from "../row-table.ts";

const fence = setup("fence", (name) => code`let ${name}: Int32Array | undefined;`);

const wasUndisturbed = helper(
  "wasUndisturbed",
  (name) => code`
  /** Whether nobody has held the lock since its word was \`seen\`, so that what was read meanwhile is whole. */
  const ${name} = (locks: Int32Array, at: number, seen: number): boolean => {
    // JavaScript has no fence. An atomic store to a word of our own keeps earlier reads before the load.
    Atomics.store((${fence} ??= new Int32Array(new SharedArrayBuffer(128), 64, 1)), 0, 0);
    return (seen & 1) === 0 && Atomics.load(locks, at) === seen;
  };`,
);

/**
 * Reads with no lock, and takes it only if a writer came between. A lock would make every reader
 * write to a shared cache line, and two readers slower than one. A link always leads to an older
 * row, so even a disturbed search ends.
 */
export function optimisticPeek(table: RowTable, probe: Core["probe"]): Core["peek"] {
  // A user's function must never see a key that is half written.
  if (findType(table.keyType, hasUserIdentity, countedChildrenOf)) return undefined;
  return (owner, key, body, wanted) => {
    const shape = wanted && table[wanted];
    const copy = shape?.split(code`copy`) ?? [];
    const read = (row: Code): Code =>
      shape?.build(table.entry(owner, row)[wanted ?? "key"], "hand out") ?? nothing;
    return code`
      const seen = Atomics.load(${owner}.buckets, bucket);
      const row = ${owner}.find(${join([code`bucket`, ...counted(table.key, key)])});
      ${shape && code`const copy: ${shape.type} = ${read(code`Math.max(row, 0)`)};`}
      if (${wasUndisturbed}(${owner}.buckets, bucket, seen)) {
        ${body({ hit: code`row >= 0`, miss: code`row < 0`, key: copy, value: copy })}
      }
      ${probe(owner, key, body)}`;
  };
}
