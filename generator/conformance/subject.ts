import type { ContainerPlan } from "../../templates/plan.ts";
import type { UserCode } from "./reference/user-code.ts";

/** Something that claims to behave as `plan` says. */
export interface Subject {
  readonly plan: ContainerPlan;
  readonly user: UserCode;
  /** A new container with these elements or pairs. */
  create(items: readonly unknown[]): object | Promise<object>;
  /** The class, if it has the contract's static methods. */
  readonly statics?: object;
  /** For a subject with less than the whole API: the members that it has. */
  readonly only?: readonly string[];
  /** Set for the platform's collections, which refuse nothing. */
  readonly takesAnything?: boolean;
}

export const invoke = (target: unknown, method: string, ...values: unknown[]): unknown =>
  Reflect.apply(Reflect.get(target as object, method) as () => unknown, target, values);

/** The subject for what a generated module exports under a container's name. */
export function generatedSubject(plan: ContainerPlan, exported: unknown, user: UserCode): Subject {
  if (plan.kind !== "array" && plan.constant)
    return { plan, user, create: () => exported as object };
  const Class = exported as new (items: readonly unknown[]) => object;
  return { plan, user, statics: Class, create: (items) => new Class(items) };
}
