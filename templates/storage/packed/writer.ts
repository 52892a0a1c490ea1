import type { Code } from "../../code/code.ts";
import { imageWriter } from "../../cores/packed/codec.ts";
import { keyContext, valueContext } from "../../kinds/table/context.ts";
import type { TablePlan } from "../../plan/index.ts";

/** An expression for an ImageWriter, for the generator to run. Without `hasValues`, it only tells keys apart. */
export const writerFor = (plan: TablePlan, hasValues: boolean): Code =>
  imageWriter(plan, {
    title: "Table",
    key: keyContext(plan).key,
    value: hasValues && plan.value ? valueContext(plan).value : undefined,
  });
