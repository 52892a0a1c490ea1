import { ts } from "ts-morph";
import type { Holdings } from "./holdings.ts";
import type { Tracked } from "./needs.ts";
import { classesOf, fitting, isCredible } from "./receivers.ts";
import { reasonAt, type Scene } from "./scene.ts";
import { argumentsOf, choicesOf, has, isClass, memberName, parameterAt } from "./types.ts";

/** What lies deeper in a type counts as not shown, which is safe. */
const MOST_PARTS = 200;

export interface Reader {
  readonly scene: Scene;
  readonly holdings: Holdings;
}

/** From `node` on, no type shows these containers. */
export function markUntyped(containers: readonly Tracked[], node: ts.Node): void {
  for (const container of containers) container.untypedAt ??= reasonAt(node, "its type is lost");
}

/** These containers keep every member. */
export function keepWhole(containers: readonly Tracked[], node: ts.Node, how: string): void {
  for (const { needs } of containers) needs.whole ??= reasonAt(node, how);
}

export const membersOf = (types: readonly ts.Type[]): string[] =>
  types.flatMap((type) => type.getProperties().map(memberName));

/**
 * Keeps what `target` declares of each container in `source`, and gives those that it does not show.
 * With `isGeneric`, the target is as generic code of the program's own declares it, and stands for what it is given.
 */
export function handOver(
  reader: Reader,
  source: ts.Type,
  target: ts.Type,
  node: ts.Node,
  isGeneric = false,
): Tracked[] {
  const { scene, holdings } = reader;
  const { checker } = scene;
  const choices = choicesOf(checker, target);
  if (source === target || choices.includes(source) || has(target, ts.TypeFlags.Void)) return [];
  for (const choice of has(source, ts.TypeFlags.Any) ? choices.filter(isClass) : [])
    holdings.uncheckedClasses.add(choice);
  // What is put in under the new type comes out as `any` under the old one.
  if (argumentsOf(checker, source).some((each) => has(each, ts.TypeFlags.Any)))
    markUntyped(holdings.of(target), node);
  // A callback is handed what its caller passes.
  const [own] = source.getCallSignatures();
  for (const expected of choices.flatMap((choice) => choice.getCallSignatures()))
    for (const at of expected.parameters.keys()) {
      const [given, taken] = [parameterAt(expected, at), own ? parameterAt(own, at) : source];
      if (given?.getCallSignatures().length === 0 && taken)
        markUntyped(handOver(reader, given, taken, node), node);
    }
  const itself = source.getConstructSignatures().length > 0 ? [] : holdings.is(source);
  const isPlain = (part: ts.Type): boolean => classesOf(scene, part).length === 0;
  const inside = (choice: ts.Type): ts.Type[] =>
    holdings
      .partsOf(choice, (part, found) => part === choice || (found < MOST_PARTS && isPlain(part)))
      .filter((part) => !part.isUnion() && (part !== choice || part.isTypeParameter()));
  return holdings.of(source).filter((container) => {
    const isItself = itself.includes(container);
    const parts = isItself ? choices : choices.flatMap(inside);
    const others = parts.filter((part) => !holdings.is(part).includes(container));
    const fits = (byName: boolean): ts.Type[] =>
      others.filter((part) => fitting(scene, part, byName).includes(container));
    const views = [
      ...fits(isGeneric),
      ...others.filter((part) => isGeneric && part.isTypeParameter()),
    ];
    for (const view of views) holdings.addView(view, container);
    const isShown = parts.some((part) =>
      (isPlain(part) ? holdings.is(part) : holdings.of(part)).includes(container),
    );
    const credible = isItself ? others.filter((part) => isCredible(scene, part)) : fits(true);
    // The compiler wants every member of the new type, and a library may use any of them.
    container.needs.keep(membersOf(isShown ? views : credible));
    if (isItself && !isShown && credible.length === 0)
      keepWhole([container], node, "it is given a type that it does not fit");
    return !isShown;
  });
}
