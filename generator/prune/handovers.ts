import { ts } from "ts-morph";
import { has, signaturesOf } from "../derive/types.ts";
import type { Holdings } from "./holdings.ts";
import type { Tracked } from "./needs.ts";
import { classesOf, fitting, membersOf } from "./receivers.ts";
import { reasonAt, type Scene } from "./scene.ts";
import { argumentsOf, choicesOf, parameterAt } from "./types.ts";

// A container keeps its type only where the new type is proved to show it. Every other case loses it.

/** A generic type can unfold for ever. What lies deeper counts as not shown. */
const DEEPEST_PART = 6;

const UNCHECKED = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never;

export interface Reader {
  readonly scene: Scene;
  readonly holdings: Holdings;
}

/** From `node` on, no type shows these containers. */
export function markUntyped(containers: readonly Tracked[], node: ts.Node): void {
  for (const container of containers) container.untypedAt ??= reasonAt(node, "its type is lost");
}

/** A container that has lost its type may be given one of these, whose members a library or the compiler then wants. */
export function expectUntyped(scene: Scene, types: readonly ts.Type[], node: ts.Node): void {
  if (types.length === 0) return;
  scene.findings.untyped.keep(membersOf(scene, types), reasonAt(node, "it may be given this type"));
}

/** Each part of `source`, with the type that it has in `target`, if it has one there. */
function counterparts(scene: Scene, source: ts.Type, target: ts.Type): [ts.Type, ts.Type?][] {
  const { checker } = scene;
  const [given, taken] = [argumentsOf(checker, source), argumentsOf(checker, target)];
  const indexed = target.getNumberIndexType() ?? target.getStringIndexType();
  const result = signaturesOf(target)[0]?.getReturnType();
  const members = source.getProperties().filter((member) => !scene.isForeign(member));
  return [
    ...given.map((each, at): [ts.Type, ts.Type?] => [each, taken[at] ?? indexed]),
    ...signaturesOf(source).map((each): [ts.Type, ts.Type?] => [each.getReturnType(), result]),
    ...members.map((member): [ts.Type, ts.Type?] => {
      const other = target.getProperty(member.name);
      return [checker.getTypeOfSymbol(member), other ? checker.getTypeOfSymbol(other) : indexed];
    }),
  ];
}

/**
 * Keeps what `target` declares of each container in `source`, and gives those that it does not show.
 * With `isGeneric`, the target is as generic code of the program's own declares it, and stands for what it is given.
 */
export function handOver(
  { scene, holdings }: Reader,
  source: ts.Type,
  target: ts.Type,
  node: ts.Node,
  isGeneric = false,
): readonly Tracked[] {
  const { checker } = scene;
  const compared = new Map<ts.Type, ts.Type[]>();
  const isForeignObject = (type: ts.Type): boolean =>
    scene.isForeign(type.symbol) && !checker.isArrayLikeType(type);
  const matters = (type: ts.Type): boolean =>
    holdings.of(type).length + type.getCallSignatures().length > 0;

  function isShown(container: Tracked, choices: readonly ts.Type[]): boolean {
    if (choices.some((each) => classesOf(scene, each).includes(container))) return true;
    const views = choices.filter((each) => fitting(scene, each, isGeneric).includes(container));
    for (const view of views) holdings.addView(view, container);
    container.needs.keep(membersOf(scene, views));
    return views.length > 0;
  }

  function unshown(from: ts.Type, to: ts.Type | undefined, depth: number): readonly Tracked[] {
    const held = holdings.of(from);
    if (!to || depth > DEEPEST_PART) return held;
    const choices = choicesOf(checker, to);
    if (from === to || choices.includes(from) || has(to, ts.TypeFlags.Void)) return [];
    // A type that contains itself is answered for where it was first met.
    if (compared.get(from)?.includes(to)) return [];
    compared.set(from, [...(compared.get(from) ?? []), to]);
    if (from.isUnion()) return from.types.flatMap((each) => unshown(each, to, depth));
    // Nothing checks that such a value fits, and the code behind a foreign type is not read.
    if (has(from, UNCHECKED)) expectUntyped(scene, choices.filter(isForeignObject), node);
    // What is put in under the new type comes out as `any` under the old one.
    if (argumentsOf(checker, from).some((each) => has(each, ts.TypeFlags.Any)))
      markUntyped(holdings.of(to), node);
    // A callback, or a method that stands in for another, is given what its caller passes.
    const [own] = from.getCallSignatures();
    for (const expected of choices.flatMap((choice) => choice.getCallSignatures()))
      for (const at of expected.parameters.keys()) {
        const [given, taken] = [parameterAt(expected, at), own ? parameterAt(own, at) : from];
        if (given && taken && matters(given)) markUntyped(unshown(given, taken, depth + 1), node);
      }
    const parameters = choices.filter((each) => isGeneric && each.isTypeParameter());
    for (const each of parameters) for (const container of held) holdings.addView(each, container);
    if (parameters.length > 0) return [];

    const itself = from.getConstructSignatures().length > 0 ? [] : holdings.is(from);
    if (itself.length > 0)
      return held.filter((each) =>
        itself.includes(each) ? !isShown(each, choices) : !holdings.of(to).includes(each),
      );
    const parts = choices
      .filter((choice) => choices.length === 1 || checker.isTypeAssignableTo(from, choice))
      .flatMap((choice) => counterparts(scene, from, choice))
      .filter(([part]) => matters(part));
    const lost = parts.flatMap(([part, other]) => unshown(part, other, depth + 1));
    return held.filter(
      (each) => lost.includes(each) || !parts.some(([part]) => holdings.of(part).includes(each)),
    );
  }

  return unshown(source, target, 0);
}
