import { ts } from "ts-morph";
import { has, objectFlagsOf, signaturesOf } from "../derive/types.ts";

// Questions about types that the compiler's API does not answer in one call.

const { Any, Unknown, Never, Null, Undefined, NonPrimitive } = ts.TypeFlags;

/** JavaScript's `stock = null` has such a type, whatever is assigned later. */
export const isBlank = (type: ts.Type): boolean => has(type, Any | Never | Null | Undefined);

export const isPrimitive = (type: ts.Type): boolean =>
  has(type, ts.TypeFlags.Boolean | ts.TypeFlags.StringLike) ||
  (!isBlank(type) && !has(type, Unknown | NonPrimitive | ts.TypeFlags.StructuredOrInstantiable));

export const isClass = (type: ts.Type): boolean =>
  ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;

/** The arguments of a generic class or interface, without the one that stands for `this`. */
export function argumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** The types that a value of this one may have: the members of a union, or a type parameter's bound. */
export function choicesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const filled = type.isUnion() ? type.types.filter((choice) => !isBlank(choice)) : [];
  if (filled.length > 0) return filled.flatMap((choice) => choicesOf(checker, choice));
  const bound = has(type, ts.TypeFlags.Instantiable) && checker.getBaseConstraintOfType(type);
  return bound && bound !== type && !isOpaque(bound) ? choicesOf(checker, bound) : [type];
}

/** Whether a choice says nothing of a value, as `any`, `null`, `{}` and a free type parameter do. */
export const isOpaque = (type: ts.Type): boolean =>
  has(type, ts.TypeFlags.Object)
    ? /^(Object|Function)$/.test(type.getSymbol()?.name ?? "") ||
      (!isClass(type) && type.getProperties().length + signaturesOf(type).length === 0)
    : !isPrimitive(type) && !type.isUnionOrIntersection();

/** What a schema calls the member. */
export const memberName = ({ name }: ts.Symbol): string =>
  /^__@(asyncI|i)terator(@|$)/.test(name) ? "iterator" : name;

/** The type of what is given in a position, if the signature takes anything there. */
export function parameterAt(signature: ts.Signature, position: number): ts.Type | undefined {
  const last = signature.parameters.at(-1)?.valueDeclaration;
  const takesMore = last !== undefined && ts.isParameter(last) && ts.isRestParameter(last);
  return position < signature.parameters.length || takesMore
    ? signature.getTypeParameterAtPosition(position)
    : undefined;
}
