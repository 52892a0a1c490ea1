import { ts } from "ts-morph";
import { suggest } from "../load/suggest.ts";
import { shown } from "../load/tree.ts";
import type { Module } from "./programs.ts";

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

/** The type that a module exports under `name`, or the output of a Standard Schema. Otherwise, why there is none. */
export function exportOf({ program, file }: Module, from: string, name: string): Exported | string {
  const checker = program.getTypeChecker();
  // The checker does not give out the symbol of a CommonJS module.
  const module = checker.getSymbolAtLocation(file) ?? (file as { symbol?: ts.Symbol }).symbol;
  const all = module ? checker.getExportsOfModule(module) : [];
  const named = all.find((each) => each.name === name);
  if (!named) {
    const names = all.map((each) => each.name);
    return `${from} does not export ${shown(name)}. ${names.length > 0 ? suggest(name, names) : "It exports nothing."}`;
  }
  const isAlias = named.flags & ts.SymbolFlags.Alias && !(named.flags & ts.SymbolFlags.Type);
  const symbol = isAlias ? checker.getAliasedSymbol(named) : named;
  const declaration = (symbol.declarations ?? named.declarations)?.[0];
  if (symbol.flags & ts.SymbolFlags.Type || checker.isUnknownSymbol(symbol))
    return { type: checker.getDeclaredTypeOfSymbol(symbol), declaration, isSchema: false };
  const value = checker.getTypeOfSymbol(symbol);
  const type = value.flags & ts.TypeFlags.Any ? value : outputOf(checker, symbol);
  return type
    ? { type, declaration, isSchema: true }
    : `${shown(name)} is a value, and no Standard Schema. Export its type, as in "export type Name = typeof ${name}", and give that name.`;
}
