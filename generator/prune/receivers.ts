import { ts } from "ts-morph";
import type { Tracked } from "./needs.ts";
import type { Scene } from "./scene.ts";
import { argumentsOf, isBlank, isClass, isOpaque, isPrimitive, memberName } from "./types.ts";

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

/** Whether a container that has lost its type may turn up under this one, which nothing then checks. */
export function isCredible(scene: Scene, type: ts.Type): boolean {
  if (isOpaque(type) || isPrimitive(type)) return isOpaque(type);
  if (classesOf(scene, type).length > 0) return false;
  // JavaScript takes the type of a field from its first value, which is often `[]`.
  if (scene.checker.isArrayLikeType(type)) return argumentsOf(scene.checker, type).every(isBlank);
  return (
    (!isClass(type) && !scene.isForeign(type.getSymbol())) ||
    /^(Readonly)?(Map|Set)$/.test(type.getSymbol()?.name ?? "") ||
    fitting(scene, type, true).length > 0
  );
}
