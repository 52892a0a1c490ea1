import { code } from "../../templates/code/code.ts";
import type { TablePlan } from "../../templates/plan/index.ts";
import type { MapWriter } from "../../templates/runtime/image/map-writer.ts";
import { writerFor } from "../../templates/storage/packed/writer.ts";
import { evaluate } from "../link/evaluate.ts";
import { admit } from "./reference/admit.ts";
import { admitKey } from "./reference/keyed-list.ts";
import type { UserCode } from "./reference/user-code.ts";

/** Stands in for `pack`, in a class whose list lacks it. */
export function packerFor(
  plan: TablePlan,
  user: UserCode,
): (items: readonly unknown[]) => Uint8Array {
  const newWriter = evaluate<() => MapWriter<unknown, unknown>>(
    code`() => ${writerFor(plan, true)}`,
  );
  return (items) => {
    const writer = newWriter();
    for (const item of items) {
      const [key, value] = plan.value ? (item as unknown[]) : [item];
      const admitted = admitKey(plan.key, key, user);
      if (plan.value) writer.set(admitted, admit(plan.value, value, user));
      else writer.add(admitted, undefined);
    }
    return writer.finish();
  };
}
