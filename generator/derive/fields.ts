import { ts } from "ts-morph";
import { isBrand, isSymbolic } from "./brands.ts";
import { constituentsOf } from "./types.ts";

/** A property that holds data. */
export interface Field {
  readonly name: string;
  readonly type: ts.Type;
  readonly isOptional: boolean;
  readonly isSymbol: boolean;
  readonly declaration: ts.Declaration | undefined;
}

export const compareText = (left: string, right: string): number =>
  left < right ? -1 : Number(left > right);

/** What `owner` extends, if it is an interface. */
function basesOf(checker: ts.TypeChecker, owner: ts.Node | undefined): ts.Type[] {
  const declarations =
    owner && ts.isInterfaceDeclaration(owner)
      ? checker.getSymbolAtLocation(owner.name)?.declarations
      : [];
  return (declarations ?? [])
    .filter(ts.isInterfaceDeclaration)
    .flatMap(({ heritageClauses = [] }) => heritageClauses.flatMap(({ types }) => types))
    .map((base) => checker.getTypeAtLocation(base));
}

/** How many interfaces lie above the one that declares a field. */
function depthOf(
  checker: ts.TypeChecker,
  owner: ts.Node | undefined,
  seen: readonly unknown[] = [],
): number {
  const above = basesOf(checker, seen.includes(owner) ? undefined : owner).map(
    (base) => 1 + depthOf(checker, base.getSymbol()?.declarations?.[0], [...seen, owner]),
  );
  return Math.max(0, ...above);
}

/**
 * The checker's own order follows its numbering of types wherever a union of names is mapped, and so
 * changes with unrelated code. Here, `A & B` has those of `A` first, and a base comes before what extends it.
 * After that, fields go by their place in a file, and files by their least name of a field.
 */
function inDeclaredOrder(
  checker: ts.TypeChecker,
  type: ts.Type,
  fields: readonly Field[],
): Field[] {
  const byName = fields.toSorted((left, right) => compareText(left.name, right.name));
  const files = byName.map(({ declaration }) => declaration?.getSourceFile());
  const ranked = byName.map((field) => {
    const { name, declaration } = field;
    const rank = [
      constituentsOf(type).findIndex((each) => each.getProperty(name)),
      depthOf(checker, declaration?.parent),
      files.indexOf(declaration?.getSourceFile()),
      declaration?.pos ?? 0,
    ];
    return { field, rank };
  });
  return ranked
    .sort((left, right) =>
      left.rank.reduce((order, own, at) => order || own - (right.rank[at] ?? 0), 0),
    )
    .map(({ field }) => field);
}

/** All that are no brands, and those that are `kept` all the same. */
export function fieldsOf(
  checker: ts.TypeChecker,
  type: ts.Type,
  kept: readonly string[] = [],
): Field[] {
  const fields = type
    .getProperties()
    .filter((property) => kept.includes(property.name) || !isBrand(checker, property))
    .map((property): Field => ({
      name: isSymbolic(property) ? checker.symbolToString(property) : property.name,
      type: checker.getTypeOfSymbol(property),
      isOptional: (property.flags & ts.SymbolFlags.Optional) !== 0,
      isSymbol: isSymbolic(property),
      declaration: property.declarations?.[0],
    }));
  return inDeclaredOrder(checker, type, fields);
}
