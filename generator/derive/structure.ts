import { ts } from "ts-morph";
import type { TypePlan } from "../../templates/plan/index.ts";
import { basesOf, constituentsOf, type Field, fieldsOf } from "./fields.ts";

/** Why a type cannot be derived, and the type to write in its place. */
export interface Obstacle {
  readonly is: string;
  readonly instead: "json" | "unknown" | "bytes";
  /** Set if the checker could not find a name. */
  readonly isUnresolved?: boolean;
}

/** What a type that is no union is at its top. */
export type Structure =
  | { readonly kind: "scalar"; readonly plan: TypePlan }
  | { readonly kind: "list" | "record"; readonly item: ts.Type }
  | { readonly kind: "tuple"; readonly items: readonly ts.Type[] }
  | { readonly kind: "struct"; readonly fields: readonly Field[] }
  | ({ readonly kind: "obstacle" } & Obstacle);

const obstacle = (is: string, instead: Obstacle["instead"] = "json"): Structure => ({
  kind: "obstacle",
  is,
  instead,
});

const unresolved = (what = ""): Structure => ({
  kind: "obstacle",
  is: `${what}a type that cannot be found, or one from a generated module`,
  instead: "json",
  isUnresolved: true,
});

const PRIMITIVES = [
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "f64"],
  [ts.TypeFlags.BigIntLike, "i64"],
  [ts.TypeFlags.BooleanLike, "bool"],
] as const;

function primitiveOf(type: ts.Type): TypePlan | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral())
    return { kind: "enum", members: [type.value] };
  const kind = PRIMITIVES.find(([flags]) => type.flags & flags)?.[1];
  return kind && ({ kind } as TypePlan);
}

const isBuiltIn = (program: ts.Program, type: ts.Type): boolean =>
  type
    .getSymbol()
    ?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile())) ??
  false;

function sequenceOf(checker: ts.TypeChecker, type: ts.Type): Structure | undefined {
  if (!checker.isArrayType(type) && !checker.isTupleType(type)) return undefined;
  const items = checker.getTypeArguments(type as ts.TypeReference);
  const [item] = items;
  if (!item) return obstacle("an empty tuple");
  if (checker.isArrayType(type)) return { kind: "list", item };
  const { elementFlags, combinedFlags } = (type as ts.TupleTypeReference).target;
  if (elementFlags.every((flags) => flags === ts.ElementFlags.Required))
    return { kind: "tuple", items };
  return combinedFlags & ts.ElementFlags.Rest && items.every((each) => each === item)
    ? { kind: "list", item }
    : obstacle("a tuple whose length varies");
}

/** A date, bytes or an array, which are objects that no struct stands for. */
function specialObjectOf(program: ts.Program, type: ts.Type): Structure | undefined {
  const name = isBuiltIn(program, type) && type.getSymbol()?.name;
  if (name === "Date" || name === "Uint8Array")
    return { kind: "scalar", plan: { kind: name === "Date" ? "date" : "bytes" } };
  return sequenceOf(program.getTypeChecker(), type);
}

function instanceObstacle(program: ts.Program, type: ts.Type): Structure | undefined {
  const symbol = type.getSymbol();
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
    return obstacle("a function", "unknown");
  if (!symbol) return undefined;
  if (symbol.name === "Buffer" && type.getProperty("byteOffset"))
    return obstacle("a Buffer, which would come back as a plain Uint8Array", "bytes");
  const hasMethods = (): boolean =>
    type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  const isInstance =
    symbol.flags & ts.SymbolFlags.Class ||
    (symbol.flags & ts.SymbolFlags.Interface &&
      isBuiltIn(program, type) &&
      (symbol.flags & ts.SymbolFlags.Variable || hasMethods()));
  return isInstance ? obstacle(`an instance of the class ${symbol.name}`, "unknown") : undefined;
}

/** The checker passes over such a base, and its fields would be lost. A mapped type leads to it through its fields. */
function extendsUnresolved(checker: ts.TypeChecker, type: ts.Type): boolean {
  const ownersOf = (each: ts.Type): (ts.Node | undefined)[] => [
    each.getSymbol()?.declarations?.[0],
    ...each.getProperties().map(({ declarations }) => declarations?.[0]?.parent),
  ];
  const owners = new Set(constituentsOf(type).flatMap(ownersOf));
  for (const owner of owners)
    for (const base of basesOf(checker, owner)) {
      if (base.flags & ts.TypeFlags.Any) return true;
      for (const above of ownersOf(base)) owners.add(above);
    }
  return false;
}

function objectOf(program: ts.Program, type: ts.Type): Structure {
  const checker = program.getTypeChecker();
  const parts = constituentsOf(type);
  const special = parts.map((part) => specialObjectOf(program, part));
  const found = special.find((structure) => structure);
  if (found) {
    const more = parts
      .filter((_, at) => special[at] !== found)
      .flatMap((part) => fieldsOf(checker, part));
    return more.every(({ name }) => name.startsWith("_"))
      ? found
      : obstacle("an array, a date or bytes with more fields", "unknown");
  }
  const instance = parts
    .map((part) => instanceObstacle(program, part))
    .find((structure) => structure);
  if (instance) return instance;
  if (extendsUnresolved(checker, type)) return unresolved("an interface that extends ");
  const fields = fieldsOf(checker, type);
  const [index, second] = checker.getIndexInfosOfType(type);
  if (!index)
    return fields.length > 0
      ? { kind: "struct", fields }
      : obstacle("an object with no known fields");
  if (fields.length > 0) return obstacle("an object that has fields, and may have any others");
  return second || index.keyType.flags & ts.TypeFlags.ESSymbolLike
    ? obstacle("an object with several kinds of name", "unknown")
    : { kind: "record", item: index.type };
}

export function structureOf(program: ts.Program, type: ts.Type): Structure {
  const plan = constituentsOf(type)
    .map(primitiveOf)
    .find((each) => each);
  if (plan) return { kind: "scalar", plan };
  if (type.flags & ts.TypeFlags.Any && Reflect.get(type, "intrinsicName") !== "any")
    return unresolved();
  if (constituentsOf(type).some(({ flags }) => flags & ts.TypeFlags.Instantiable))
    return obstacle("a type parameter, which an alias such as Page<string> would fill");
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    return objectOf(program, type);
  const isSymbol = type.flags & ts.TypeFlags.ESSymbolLike;
  return obstacle(
    `the type ${program.getTypeChecker().typeToString(type)}`,
    isSymbol ? "unknown" : "json",
  );
}
