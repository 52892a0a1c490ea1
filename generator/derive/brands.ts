import { ts } from "ts-morph";
import { primitiveKindOf, valuesOf } from "./types.ts";

export const isSymbolic = ({ escapedName }: ts.Symbol): boolean =>
  String(escapedName).startsWith("__@");

/** Whether a type has one value, as `"UserId"` and `{ UserId: true }` have. */
function isConstant(checker: ts.TypeChecker, type: ts.Type): boolean {
  const properties = type.flags & ts.TypeFlags.Unit ? [] : type.getProperties();
  const parts =
    properties.length > 0 ? properties.map((each) => checker.getTypeOfSymbol(each)) : [type];
  return parts.every(({ flags }) => flags & ts.TypeFlags.Unit);
}

/** A brand exists only for the compiler: it can have no value, is named by a symbol, or says what it is. */
export function isBrand(checker: ts.TypeChecker, property: ts.Symbol): boolean {
  const values = valuesOf(checker.getTypeOfSymbol(property));
  const [value, second] = values;
  if (!value) return true;
  if (isSymbolic(property))
    return !values.some(primitiveKindOf) || (!second && (value.flags & ts.TypeFlags.Unit) !== 0);
  const { name } = property;
  if (!name.startsWith("_") || second) return false;
  if (value.flags & ts.TypeFlags.UniqueESSymbol) return true;
  if (value.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return /brand$/i.test(name);
  return /brand|flavou?r|nominal|opaque/i.test(name) && isConstant(checker, value);
}

/** A brand whose value is a literal, and so may really be there to tell the members of a union apart. */
export interface Label {
  readonly property: ts.Symbol;
  readonly value: string;
}

export function labelsOf(checker: ts.TypeChecker, type: ts.Type): Label[] {
  return (primitiveKindOf(type) ? [] : type.getProperties()).flatMap((property) => {
    const [value] = isBrand(checker, property) ? valuesOf(checker.getTypeOfSymbol(property)) : [];
    return value && primitiveKindOf(value) ? { property, value: checker.typeToString(value) } : [];
  });
}

/** The names of the labels that differ between these members of a union, which makes them fields. */
export function tellingLabelsOf(checker: ts.TypeChecker, members: readonly ts.Type[]): string[] {
  const labels = members.length < 2 ? [] : members.flatMap((member) => labelsOf(checker, member));
  return labels
    .filter(({ property: { name }, value }) =>
      labels.some((other) => other.property.name === name && other.value !== value),
    )
    .flatMap(({ property }) => (isSymbolic(property) ? [] : property.name));
}
