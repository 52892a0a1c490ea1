import { ts } from "ts-morph";
import { type Field, fieldsOf } from "./fields.ts";
import { constituentsOf, valuesOf } from "./types.ts";

export const isBuiltIn = (program: ts.Program, type: ts.Type): boolean =>
  type
    .getSymbol()
    ?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())) ??
  false;

const isPrivate = (declaration: ts.Declaration | undefined): boolean =>
  declaration !== undefined &&
  (ts.isPrivateIdentifier(ts.getNameOfDeclaration(declaration) ?? declaration) ||
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) !==
      0);

function classNamedBy(program: ts.Program, type: ts.Type): string | undefined {
  const symbol = type.getSymbol();
  if (!symbol) return undefined;
  const isPlatforms =
    symbol.flags & ts.SymbolFlags.Interface &&
    isBuiltIn(program, type) &&
    (symbol.flags & ts.SymbolFlags.Variable ||
      type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method));
  if (symbol.flags & ts.SymbolFlags.Class || isPlatforms) return symbol.name;
  // Only an instance has a private member, though an interface may extend its class.
  const hidden = type.getProperties().find(({ valueDeclaration }) => isPrivate(valueDeclaration));
  return (
    hidden && (ts.findAncestor(hidden.valueDeclaration, ts.isClassLike)?.name?.text ?? symbol.name)
  );
}

/** The name of the class, if only its instances are of this type. */
export const instanceOf = (program: ts.Program, type: ts.Type): string | undefined =>
  constituentsOf(type).flatMap((part) => classNamedBy(program, part) ?? [])[0];

/** The public fields of a class that can differ between instances. The platform's classes have none. */
export function dataFieldsOf(program: ts.Program, type: ts.Type): Field[] {
  const isPlatforms = constituentsOf(type).some((part) => isBuiltIn(program, part));
  const all = (isPlatforms ? [] : fieldsOf(program.getTypeChecker(), type)).filter(
    (field) => !valuesOf(field.type).some((value) => value.getCallSignatures().length > 0),
  );
  // A getter tells nothing new, unless it shows what is hidden.
  const hides = all.some(({ declaration }) => isPrivate(declaration));
  const isGetter = ({ declaration }: Field): boolean => !!declaration && ts.isAccessor(declaration);
  const shown = all.filter(
    ({ type: own, declaration, isSymbol }) =>
      !isPrivate(declaration) && !isSymbol && !(own.flags & ts.TypeFlags.Unit),
  );
  return hides || shown.every(isGetter) ? shown : shown.filter((field) => !isGetter(field));
}
