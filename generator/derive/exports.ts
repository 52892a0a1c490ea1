import { ts } from "ts-morph";
import { suggest } from "../load/suggest.ts";
import { shown } from "../load/tree.ts";
import type { Module } from "./project.ts";
import { isError } from "./types.ts";

export interface Exported {
  readonly type: ts.Type;
  readonly declaration: ts.Declaration | undefined;
  readonly isSchema: boolean;
}

function outputOf(checker: ts.TypeChecker, schema: ts.Symbol): ts.Type | undefined {
  const typeAt = (owner: ts.Type | undefined, name: string): ts.Type | undefined => {
    const property = owner?.getNonNullableType().getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  return ["~standard", "types", "output"].reduce(typeAt, checker.getTypeOfSymbol(schema));
}

/** What the bare name means, if anything. The checker fills in a generic's defaults only where it is referred to. */
function typeNamedBy(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Type | undefined {
  const parametersOf = ts.getEffectiveTypeParameterDeclarations;
  const generics = ((symbol.declarations ?? []) as ts.InterfaceDeclaration[]).filter(
    (each) => !ts.isFunctionLike(each) && parametersOf(each).length > 0,
  );
  if (generics.length === 0) return checker.getDeclaredTypeOfSymbol(symbol);
  const generic = generics.find((each) =>
    parametersOf(each).every((parameter) => parameter.default),
  );
  if (!generic) return undefined;
  const text = `0 as ${generic.name.text}`;
  const [statement] = ts.createSourceFile("_.ts", text, ts.ScriptTarget.ESNext, true).statements;
  const { expression } = Object.assign(statement as ts.ExpressionStatement, {
    parent: generic.parent,
  });
  return checker.getTypeFromTypeNode((expression as ts.AsExpression).type);
}

/** The type that a module exports under `name`, or the output of a Standard Schema. Otherwise, why there is none. */
export function exportOf(
  { program, symbol: module }: Module,
  from: string,
  name: string,
): Exported | string {
  const checker = program.getTypeChecker();
  const all = module ? checker.getExportsOfModule(module) : [];
  const named = all.find((each) => each.name === name);
  if (!named) {
    const names = all.map((each) => each.name);
    return `${from} does not export ${shown(name)}. ${names.length > 0 ? suggest(name, names) : "It exports nothing."}`;
  }
  const isAlias = named.flags & ts.SymbolFlags.Alias && !(named.flags & ts.SymbolFlags.Type);
  const symbol = checker.getExportSymbolOfSymbol(isAlias ? checker.getAliasedSymbol(named) : named);
  const declaration = (symbol.declarations ?? named.declarations)?.[0];
  if (symbol.flags & ts.SymbolFlags.Type || checker.isUnknownSymbol(symbol)) {
    const type = typeNamedBy(checker, symbol);
    return type
      ? { type, declaration, isSchema: false }
      : `${shown(name)} has a type parameter with no default. Export an alias that fills it, as in "export type Name = ${name}<string>", and give that name.`;
  }
  const value = checker.getTypeOfSymbol(symbol);
  const type = isError(value) ? value : outputOf(checker, symbol);
  return type
    ? { type, declaration, isSchema: true }
    : `${shown(name)} is a value, and no Standard Schema. Export its type, as in "export type Name = typeof ${name}", and give that name.`;
}
