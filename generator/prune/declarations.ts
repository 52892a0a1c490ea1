import { ts } from "ts-morph";
import { signaturesOf } from "../derive/types.ts";
import { expectUntyped, handOver, markUntyped, type Reader } from "./handovers.ts";
import type { Tracked } from "./needs.ts";
import { fitting } from "./receivers.ts";
import { argumentsOf, choicesOf, isClass } from "./types.ts";

// Where code sees a container under another type, though no expression hands it over.

const heldBy = ({ scene, holdings }: Reader, nodes: readonly ts.Node[]): Tracked[] =>
  nodes.flatMap((node) => holdings.of(scene.typeOf(node)));

const parametersOf = (node: ts.Node): readonly ts.Node[] =>
  ts.isFunctionLike(node) ? node.parameters : [];

/** A container that has lost its type must go on fitting each type that it fits today. */
export function readWrittenType({ scene }: Reader, node: ts.TypeNode): void {
  const choices = choicesOf(scene.checker, scene.typeOf(node));
  const fitted = choices.filter((each) => fitting(scene, each).length > 0);
  expectUntyped(scene, fitted, node);
}

/** Inside a generic class of the program's own, a type parameter stands for whatever it is given. */
function readTypeArguments(reader: Reader, type: ts.Type, node: ts.Node): void {
  const { scene } = reader;
  if (!isClass(type) || scene.isForeign(type.symbol) || scene.classes.has(type.symbol)) return;
  const parameters = argumentsOf(scene.checker, scene.checker.getDeclaredTypeOfSymbol(type.symbol));
  for (const [at, given] of argumentsOf(scene.checker, type).entries())
    markUntyped(handOver(reader, given, parameters[at] ?? given, node, true), node);
}

/** A base class sees its subclass, statics included, under its own type. */
export function readBases(reader: Reader, { types, parent }: ts.HeritageClause): void {
  const { scene } = reader;
  const symbol = scene.typeOf(parent).getSymbol();
  const statics = [...parent.members].filter(
    (each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Static,
  );
  for (const base of types) {
    const type = scene.typeOf(base);
    if (symbol)
      markUntyped(
        handOver(reader, scene.checker.getDeclaredTypeOfSymbol(symbol), type, base),
        base,
      );
    markUntyped(heldBy(reader, statics.filter(ts.isPropertyDeclaration)), base);
    readTypeArguments(reader, type, base);
  }
}

/** A decorator gets all that its target holds and is given. */
export function readDecorator(reader: Reader, node: ts.Decorator): void {
  const targets = ts.isClassLike(node.parent) ? node.parent.members : [node.parent];
  markUntyped(heldBy(reader, [...targets, ...targets.flatMap(parametersOf)]), node);
}

export function readArgumentsObject(reader: Reader, node: ts.Node): void {
  for (let above = node.parent; above; above = above.parent)
    markUntyped(heldBy(reader, parametersOf(above)), node);
}

export function readResult(reader: Reader, call: ts.CallExpression | ts.NewExpression): void {
  const { scene, holdings } = reader;
  const { checker } = scene;
  const result = scene.typeOf(call);
  // Of the results of several functions, the compiler keeps only the widest.
  const callees = choicesOf(checker, scene.typeOf(call.expression));
  for (const signature of callees.length > 1 ? callees.flatMap(signaturesOf) : [])
    markUntyped(handOver(reader, signature.getReturnType(), result, call), call);
  if (ts.isNewExpression(call) && !scene.isForeign(result.symbol))
    return readTypeArguments(reader, result, call);

  // Generic code that has made a place for a container sees whatever is put there later.
  const given = heldBy(reader, call.arguments ?? []);
  const placed = holdings.of(result).filter((each) => !given.includes(each));
  const declaration = placed.length > 0 && checker.getResolvedSignature(call)?.declaration;
  if (!declaration || /builtin|generated/.test(scene.originOf(declaration))) return;
  if (checker.getSignatureFromDeclaration(declaration as ts.SignatureDeclaration)?.typeParameters)
    markUntyped(placed, call);
}
