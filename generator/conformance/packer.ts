import { code } from "../../templates/code/code.ts";
import type { TablePlan } from "../../templates/plan/index.ts";
import type { ImageWriter } from "../../templates/runtime/image/writer.ts";
import { writerFor } from "../../templates/storage/packed/writer.ts";
import { evaluate } from "../print/evaluate.ts";
import { admit } from "./reference/admit.ts";
import { admitKey } from "./reference/keyed-list.ts";
import type { UserCode } from "./reference/user-code.ts";

/** Stands in for `pack`, in a class whose list lacks it. */
export function packerFor(
  plan: TablePlan,
  user: UserCode,
): (items: readonly unknown[]) => Uint8Array {
  const newWriter = evaluate<() => ImageWriter<unknown, unknown>>(
    code`() => ${writerFor(plan, true)}`,
  );
  return (items) => {
    const writer = newWriter();
    for (const item of items) {
      const [key, value] = plan.value ? (item as unknown[]) : [item];
      writer.set(admitKey(plan.key, key, user), plan.value && admit(plan.value, value, user));
    }
    return writer.finish();
  };
}
