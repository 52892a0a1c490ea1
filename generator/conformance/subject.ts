import { constantOf, isTable, lists } from "../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../templates/plan/index.ts";
import { standInPack } from "./packer.ts";
import type { UserCode } from "./reference/user-code.ts";

/** Something that claims to behave as `plan` says. */
export interface Subject {
  readonly plan: ContainerPlan;
  readonly user: UserCode;
  /** A new container with these elements or pairs. */
  create(items: readonly unknown[], size?: number): object | Promise<object>;
  /** The class, if it has the contract's static methods. */
  readonly statics?: object;
  /** For a subject with less than the whole API: the members that it has. */
  readonly only?: readonly string[];
  /** Set for the platform's collections, which refuse nothing. */
  readonly takesAnything?: boolean;
}

/** Whether the constructor takes a size. */
export const isSized = (plan: ContainerPlan): boolean =>
  isTable(plan) && plan.capacity === "runtime";

export const invoke = (target: unknown, method: string, ...values: unknown[]): unknown =>
  Reflect.apply(Reflect.get(target as object, method) as () => unknown, target, values);

/** The subject for one container among what a generated module exports. `image` is the file beside that, if it has one. */
export function generatedSubject(
  plan: ContainerPlan,
  exports: Readonly<Record<string, unknown>>,
  imported: UserCode,
  image?: Uint8Array,
): Subject {
  const exported = exports[plan.name];
  const user: UserCode = (wanted) => (wanted.from === "" ? exports[wanted.name] : imported(wanted));
  if (plan.storage === "packed" && isTable(plan)) {
    const pack = lists(plan, "pack")
      ? (items: readonly unknown[]): unknown => invoke(exported, "pack", items)
      : standInPack(plan, user);
    const create = (items: readonly unknown[]): object =>
      invoke(exported, "open", image ?? pack(items)) as object;
    return { plan, user, statics: exported as object, only: plan.methods, create };
  }
  if (constantOf(plan)) {
    // A large table answers in other ways once it has been asked often, so each check gets a new one.
    const create = (): object => Reflect.construct((exported as object).constructor, []) as object;
    return { plan, user, only: plan.methods, create };
  }
  const Class = exported as new (...values: unknown[]) => object;
  return {
    plan,
    user,
    statics: Class,
    only: plan.methods,
    create: (items, size) => (isSized(plan) ? new Class(size, items) : new Class(items)),
  };
}
