import { ts } from "ts-morph";

// Questions about types that the compiler's API does not answer in one call.

export const has = (type: ts.Type, flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;

export const isAny = (type: ts.Type): boolean => has(type, ts.TypeFlags.Any);

/** Whether a value of this type can be an object. */
export const isOpen = (type: ts.Type): boolean =>
  has(
    type,
    ts.TypeFlags.Any |
      ts.TypeFlags.Unknown |
      ts.TypeFlags.NonPrimitive |
      ts.TypeFlags.StructuredType |
      ts.TypeFlags.InstantiableNonPrimitive,
  );

export const hasObjectFlag = (type: ts.Type, flags: ts.ObjectFlags): boolean =>
  has(type, ts.TypeFlags.Object) && ((type as ts.ObjectType).objectFlags & flags) !== 0;

export const isReference = (type: ts.Type): type is ts.TypeReference =>
  hasObjectFlag(type, ts.ObjectFlags.Reference);

export const choicesOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnion() ? type.types : [type];

/** The arguments of a generic class or interface, without the one that stands for `this`. */
export const argumentsOf = (checker: ts.TypeChecker, type: ts.TypeReference): readonly ts.Type[] =>
  checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);

/** What a schema calls the member. */
export const memberName = ({ escapedName, name }: ts.Symbol): string =>
  /^__@(asyncI|i)terator(@|$)/.test(escapedName as string) ? "iterator" : name;

export const isHidden = ({ escapedName }: ts.Symbol): boolean =>
  (escapedName as string).startsWith("__#");

export const signaturesOf = (type: ts.Type): ts.Signature[] => [
  ...type.getCallSignatures(),
  ...type.getConstructSignatures(),
];

/** The type of what is given in a position, if the signature takes anything there. */
export function parameterAt(signature: ts.Signature, position: number): ts.Type | undefined {
  const last = signature.parameters.at(-1)?.valueDeclaration;
  const takesMore = last !== undefined && ts.isParameter(last) && ts.isRestParameter(last);
  return position < signature.parameters.length || takesMore
    ? signature.getTypeParameterAtPosition(position)
    : undefined;
}

/** What a loop over a value of this type may get. */
export function itemsOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const typesOf = (owners: readonly ts.Type[], name: string): ts.Type[] =>
    owners
      .flatMap(choicesOf)
      .flatMap((owner) => owner.getApparentProperties())
      .filter((member) => memberName(member) === name)
      .map((member) => checker.getTypeOfSymbol(member));
  const resultsOf = (owners: readonly ts.Type[], name: string): ts.Type[] =>
    typesOf(owners, name)
      .flatMap((method) => method.getCallSignatures())
      .map((signature) => signature.getReturnType());
  const iterators = resultsOf([type], "iterator");
  const steps = resultsOf(iterators, "next")
    .flatMap((step) => choicesOf(checker.getAwaitedType(step) ?? step))
    .filter(
      (step) => !typesOf([step], "done").some((done) => checker.typeToString(done) === "true"),
    );
  return typesOf(steps, "value");
}

/** Types are numbered as they are made, so one that was written inside another has the lower number. */
export const idOf = (type: ts.Type): number => (type as ts.Type & { id: number }).id;
