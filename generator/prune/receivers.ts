import { ts } from "ts-morph";
import type { Tracked } from "./needs.ts";
import type { Scene } from "./scene.ts";
import { argumentsOf, isBlank, isOpaque, isPrimitive, memberName } from "./types.ts";

// Which containers a value of a type may be. No type here is a union.

/** The containers whose class this is, or a subclass. */
export function classesOf(scene: Scene, type: ts.Type): Tracked[] {
  if (type.isIntersection()) return type.types.flatMap((part) => classesOf(scene, part));
  const symbol = type.getSymbol();
  const container = symbol && scene.classes.get(symbol);
  if (container || !symbol || scene.isForeign(symbol)) return container ? [container] : [];
  const bases = scene.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return bases.flatMap((base) => classesOf(scene, base));
}

/** The containers that may pass for this other type. `byName` leaves the types of the members aside. */
export function fitting(
  { checker, classes, findings }: Scene,
  type: ts.Type,
  byName = false,
): Tracked[] {
  if (isPrimitive(type) || type.getProperties().length === 0) return [];
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  // Most types end here, at their first member.
  const mayHave = (name: string): boolean =>
    findings.containers.some(({ members }) => members.includes(name));
  if (!required.every((each) => each.name.startsWith("__@") || mayHave(each.name))) return [];
  const fits = (side: ts.Type): boolean =>
    required.every((each) =>
      side.getProperties().some((own) => memberName(own) === memberName(each)),
    ) &&
    // A class with type parameters fits whatever its arguments make it fit.
    ((required.length > 0 && (byName || argumentsOf(checker, side).length > 0)) ||
      checker.isTypeAssignableTo(side, type));
  return [...classes].flatMap(([symbol, container]) =>
    fits(checker.getDeclaredTypeOfSymbol(symbol)) || fits(checker.getTypeOfSymbol(symbol))
      ? container
      : [],
  );
}

/** The members that a container needs in order to pass for these types. `Readonly<Stock>` shrinks with its class. */
export const membersOf = (scene: Scene, types: readonly ts.Type[]): string[] =>
  types.flatMap((type) => {
    const isMapped = /^(Readonly|Omit)$/.test(type.aliasSymbol?.name ?? "");
    const [origin] = (isMapped && type.aliasTypeArguments) || [];
    return origin && classesOf(scene, origin).length > 0
      ? []
      : type.getProperties().map(memberName);
  });

/** A type that the program has declared, and that is no class. */
export const isOwnInterface = (scene: Scene, { symbol }: ts.Type): boolean =>
  !scene.isForeign(symbol) &&
  ((symbol?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.ObjectLiteral)) === 0;

/** Whether a program may look a container's member up by name under this type. */
export const isDictionary = (scene: Scene, type: ts.Type): boolean =>
  isOpaque(type) ||
  type.aliasSymbol?.name === "Record" ||
  !(isPrimitive(type) || scene.isForeign(type.symbol));

/** Nearly every map fits a `Map<unknown, V>`, so such a type counts only for those that it is given. */
export const isExactForeign = (scene: Scene, type: ts.Type): boolean =>
  scene.isForeign(type.symbol) &&
  argumentsOf(scene.checker, type).every((each) => isBlank(each) || !isOpaque(each));
