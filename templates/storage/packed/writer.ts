import { type Code, code } from "../../code/code.ts";
import { imageWriter } from "../../cores/packed/codec.ts";
import { refuseRepeat } from "../../kinds/interner/index.ts";
import { requirePair } from "../../kinds/table/construction.ts";
import { keyContext, valueContext } from "../../kinds/table/context.ts";
import type { TablePlan } from "../../plan/index.ts";
import { rebuild } from "../../shape/parts.ts";

/** A statement that gives the variable `writer` a key and a value that fit. */
export function writeEntry({ name, kind }: TablePlan, key: Code, value = code`undefined`): Code {
  if (kind === "interner")
    return code`if (writer.add(${key}, writer.size) >= 0) ${refuseRepeat(name)}`;
  return kind === "map" ? code`writer.set(${key}, ${value});` : code`writer.add(${key}, ${value});`;
}

/** An expression for the writer of an image, for the generator to run. */
export const writerFor = (plan: TablePlan): Code =>
  imageWriter(plan, {
    title: "Table",
    key: keyContext(plan).key,
    value: plan.value && valueContext(plan).value,
  });

/** The same for one that only tells keys apart. */
export const keyWriterFor = (plan: TablePlan): Code =>
  writerFor({ ...plan, kind: "set", value: undefined, order: "insertion" });

/** Packs pairs of a key and a value that fit. */
export type Packer = (pairs: Iterable<readonly [unknown, unknown]>) => Uint8Array;

/** An expression for a Packer. */
export const packerFor = (plan: TablePlan): Code => code`(pairs) => {
  const writer = ${writerFor(plan)};
  for (const [key, value] of pairs) ${writeEntry(plan, code`key`, code`value`)}
  return writer.finish();
}`;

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
