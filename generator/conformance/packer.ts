import type { TablePlan } from "../../templates/plan/index.ts";
import { type Packer, packerFor } from "../../templates/storage/packed/writer.ts";
import { evaluate } from "../link/evaluate.ts";
import { admit } from "./reference/admit.ts";
import { admitKey } from "./reference/keyed-list.ts";
import type { UserCode } from "./reference/user-code.ts";

/** Stands in for `pack`, in a class whose list lacks it. */
export function standInPack(
  plan: TablePlan,
  user: UserCode,
): (items: readonly unknown[]) => Uint8Array {
  const pack = evaluate<Packer>(packerFor(plan));
  return (items) =>
    pack(
      items.map((item) => {
        const [key, value] = plan.value ? (item as unknown[]) : [item];
        return [admitKey(plan.key, key, user), plan.value && admit(plan.value, value, user)];
      }),
    );
}
