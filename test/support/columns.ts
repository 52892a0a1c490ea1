import fc from "fast-check";
import { findViolation, generatedSubject } from "../../generator/conformance/index.ts";
import { valuesOf } from "../../generator/conformance/inputs/arbitraries.ts";
import { admit } from "../../generator/conformance/reference/admit.ts";
import { Collector } from "../../generator/resolve/constant/collector.ts";
import { EntryColumns } from "../../generator/resolve/constant/column-rows.ts";
import { evaluate, planOf, textOf } from "./build.ts";

/** Makes the container `C` a constant table of random entries, in columns however few they are, and checks it. */
export async function asColumns(schema, seed) {
  const module = planOf(schema);
  const [table] = module.containers;
  const drawn = (type) =>
    fc.sample(valuesOf(type), { seed, numRuns: 200 }).map((value) => admit(type, value));
  const collected = new Collector(table, "first", { isImage: false, keepsEntries: true });
  const values = table.value && drawn(table.value);
  drawn(table.key).forEach((key, at) => collected.put(key, values?.[at], at));
  const rows = new EntryColumns(table, collected).encode();
  const plan = { ...table, constant: { size: collected.keys.length, rows, entries: collected } };
  const source = textOf({ ...module, containers: [plan] });
  const subject = generatedSubject(plan, evaluate(source), () => undefined);
  return { source, violation: await findViolation(subject, { seed, runs: 10 }) };
}
