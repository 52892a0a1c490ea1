import { ts } from "ts-morph";

/** A property that holds data. */
export interface Field {
  readonly name: string;
  readonly type: ts.Type;
  readonly isOptional: boolean;
  readonly declaration: ts.Declaration | undefined;
}

export const membersOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnion() ? type.types : [type];

export const constituentsOf = (type: ts.Type): readonly ts.Type[] =>
  type.isIntersection() ? type.types : [type];

export const NO_VALUE = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;

export const compareText = (left: string, right: string): number =>
  left < right ? -1 : Number(left > right);

/** Whether a type has one value, as `"UserId"` and `{ UserId: true }` have. */
function isConstant(checker: ts.TypeChecker, type: ts.Type): boolean {
  const properties = type.flags & ts.TypeFlags.Unit ? [] : type.getProperties();
  const parts =
    properties.length > 0 ? properties.map((each) => checker.getTypeOfSymbol(each)) : [type];
  return parts.every(({ flags }) => flags & ts.TypeFlags.Unit);
}

/** A brand exists only for the compiler: it is named by a symbol, can have no value, or says what it is. */
function isBrand(
  checker: ts.TypeChecker,
  { escapedName, name }: ts.Symbol,
  type: ts.Type,
): boolean {
  const [value, second] = membersOf(type).filter(({ flags }) => !(flags & NO_VALUE));
  if (String(escapedName).startsWith("__@") || !value) return true;
  if (!name.startsWith("_") || second) return false;
  if (value.flags & ts.TypeFlags.UniqueESSymbol) return true;
  if (value.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return /brand$/i.test(name);
  return /brand|flavou?r|nominal|opaque/i.test(name) && isConstant(checker, value);
}

/** What `owner` extends, if it is an interface, with whatever the checker cannot find as `any`. */
export function basesOf(checker: ts.TypeChecker, owner: ts.Node | undefined): ts.Type[] {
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

export function fieldsOf(checker: ts.TypeChecker, type: ts.Type): Field[] {
  const fields = type.getProperties().flatMap((property): Field[] => {
    const own = checker.getTypeOfSymbol(property);
    const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
    return isBrand(checker, property, own)
      ? []
      : [{ name: property.name, type: own, isOptional, declaration: property.declarations?.[0] }];
  });
  return inDeclaredOrder(checker, type, fields);
}
