import fc from "fast-check";
import { findViolation, generatedSubject } from "../../generator/conformance/index.ts";
import { valuesOf } from "../../generator/conformance/inputs/arbitraries.ts";
import { admit } from "../../generator/conformance/reference/admit.ts";
import { Collector } from "../../generator/resolve/constant/collector.ts";
import { EntryColumns } from "../../generator/resolve/constant/column-rows.ts";
import { destinationOf } from "../../generator/resolve/constant/destinations.ts";
import { evaluate, planOf, textOf } from "./build.ts";

/**
 * Makes the container `C` a constant table of random entries, and checks it. They are in columns however few
 * they are, unless `layOut` is given.
 */
export async function asColumns(schema, seed, { count = 200, layOut } = {}) {
  const { order, methods, ...rest } = (schema.containers ?? {}).C ?? {};
  const module = planOf(order || methods ? { ...schema, containers: { C: rest } } : schema);
  const table = { ...module.containers[0], ...(order && { order }), ...(methods && { methods }) };
  const drawn = (type) =>
    fc.sample(valuesOf(type), { seed, numRuns: count }).map((value) => admit(type, value));
  const collected = new Collector(table, "first", { isStreamed: false, keepsEntries: true });
  const [keys, values] = [drawn(table.key), table.value && drawn(table.value)];
  // A multimap meets each of a third of the keys three times.
  const distinct = table.kind === "multimap" ? Math.ceil(count / 3) : count;
  keys.forEach((_, at) => collected.put(keys[at % distinct], values?.[at], at));
  const rows = layOut?.(table, collected) ?? new EntryColumns(table, collected).encode();
  const plan = { ...table, constant: { size: collected.size, rows, entries: collected } };
  const source = textOf({ ...module, containers: [plan] });
  const subject = generatedSubject(plan, evaluate(source), () => undefined);
  return { source, violation: await findViolation(subject, { seed, runs: 10 }) };
}

/** The same with so few entries that they are literals. */
export const asLiterals = (schema, seed) =>
  asColumns(schema, seed, {
    count: 20,
    layOut: (table, collected) => destinationOf(table).layOut(table, collected),
  });
