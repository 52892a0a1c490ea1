import { type Code, code } from "../../code/code.ts";
import { imageWriter } from "../../cores/packed/codec.ts";
import { requirePair } from "../../kinds/table/construction.ts";
import { keyContext, valueContext } from "../../kinds/table/context.ts";
import type { TablePlan } from "../../plan/index.ts";
import { rebuild } from "../../shape/parts.ts";

/** An expression for an ImageWriter, for the generator to run. Without `hasValues`, it only tells keys apart. */
export const writerFor = (plan: TablePlan, hasValues: boolean): Code =>
  imageWriter(plan, {
    title: "Table",
    key: keyContext(plan).key,
    value: hasValues && plan.value ? valueContext(plan).value : undefined,
  });

/** A function for the generator to run: it checks an item as the constructor would, and copies its key and value. */
export function itemCheckFor(table: TablePlan): Code {
  const plan = { ...table, name: "Table" };
  const { key, keyParts, takeKeyToKeep } = keyContext(plan);
  const copy = rebuild(key, keyParts, "hand out");
  if (!plan.value) return code`(element) => { ${takeKeyToKeep} return [${copy}]; }`;
  const { value, valueParts, takeValue } = valueContext(plan);
  return code`(pair) => {
    ${requirePair(plan.name)}
    const key = pair[0];
    const value = pair[1];
    ${takeKeyToKeep}
    ${takeValue}
    return [${copy}, ${rebuild(value, valueParts, "hand out")}];
  }`;
}
