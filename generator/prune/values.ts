import { ts } from "ts-morph";
import { type Call, readArgument } from "./calls.ts";
import { handOver, markUntyped, keepWhole, type Reader } from "./handovers.ts";
import type { Scene } from "./scene.ts";
import { argumentsOf, has, isClass, isPrimitive } from "./types.ts";

// Under what type a value goes on. Syntax that this file does not know takes it as `any`.

const Kind = ts.SyntaxKind;

/** These keep no value, or pass it on under its own type. */
const HARMLESS = new Set([
  ...[Kind.PropertyAccessExpression, Kind.ElementAccessExpression, Kind.SpreadElement],
  ...[Kind.ExpressionStatement, Kind.IfStatement, Kind.ForOfStatement, Kind.TypeOfExpression],
  ...[Kind.PrefixUnaryExpression, Kind.ExportAssignment, Kind.ExpressionWithTypeArguments],
  Kind.HeritageClause,
]);

const EITHER = [Kind.BarBarToken, Kind.QuestionQuestionToken];

function targetOf(scene: Scene, node: ts.Node): ts.Type | undefined {
  const { checker } = scene;
  const { parent } = node;
  if (ts.isConditionalExpression(parent) && node === parent.condition) return undefined;
  if (ts.isBinaryExpression(parent) && !EITHER.includes(parent.operatorToken.kind)) {
    const [left, { kind }] = [parent.left, parent.operatorToken];
    if (node === left) return undefined;
    if (kind < Kind.FirstAssignment || kind > Kind.LastAssignment)
      return isPrimitive(scene.typeOf(parent)) ? undefined : scene.typeOf(parent);
    // JavaScript declares a field by assigning to it, and that very place has no type.
    const field = ts.isPropertyAccessExpression(left) && checker.getSymbolAtLocation(left);
    return field ? checker.getTypeOfSymbol(field) : scene.typeOf(left);
  }
  if (ts.isReturnStatement(parent) || ts.isYieldExpression(parent) || ts.isArrowFunction(parent)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    const result = owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
    if (!result) return checker.getAnyType();
    if (ts.isYieldExpression(parent))
      return parent.asteriskToken ? undefined : (argumentsOf(checker, result)[0] ?? result);
    return result.getProperty("then") ? checker.getAwaitedType(result) : result;
  }
  if (ts.isSatisfiesExpression(parent)) return scene.typeOf(parent.type);
  if (ts.isObjectLiteralElement(parent))
    return has(scene.typeOf(parent.parent), ts.TypeFlags.Any) ? checker.getAnyType() : undefined;
  const type = scene.typeOf(ts.hasOnlyExpressionInitializer(parent) ? parent.name : parent);
  return (ts.isArrayLiteralExpression(parent) && type.getNumberIndexType()) || type;
}

function callOf({ parent }: ts.Node): Call | undefined {
  if (ts.isCallOrNewExpression(parent)) return parent;
  if (!ts.isJsxExpression(parent) && !ts.isJsxSpreadAttribute(parent)) return undefined;
  const owner = parent.parent;
  return ts.isJsxElement(owner)
    ? owner.openingElement
    : ts.findAncestor(owner, ts.isJsxOpeningLikeElement);
}

/** Inside a generic class of the program's own, a type parameter stands for whatever it is given. */
export function readTypeArguments(reader: Reader, type: ts.Type, node: ts.Node): void {
  const { scene } = reader;
  if (!isClass(type) || scene.isForeign(type.symbol) || scene.classes.has(type.symbol)) return;
  const parameters = argumentsOf(scene.checker, scene.checker.getDeclaredTypeOfSymbol(type.symbol));
  for (const [at, given] of argumentsOf(scene.checker, type).entries())
    markUntyped(handOver(reader, given, parameters[at] ?? given, node, true), node);
}

/** These hold nothing yet, though their types say `null` or `any`. */
const EMPTY = /^(null|undefined|\[\]|\{\}|new \w+\(\))$/;

const GLOBAL = /^(window|global(This)?|self)\.[\w$]+$/;

const NAMING = ["name", "propertyName", "tagName"];

export function readValue(reader: Reader, node: ts.Expression): void {
  const { scene, holdings } = reader;
  const { parent } = node;
  const isName = NAMING.some((role) => Reflect.get(parent, role) === node);
  if (HARMLESS.has(parent.kind) || (isName && !ts.isShorthandPropertyAssignment(parent))) return;
  if (ts.isJsxExpression(node) || (ts.isCallOrNewExpression(parent) && parent.expression === node))
    return;
  const type = scene.typeOf(node);
  if (isPrimitive(type) || (EMPTY.test(node.getText()) && holdings.of(type).length === 0)) return;
  const call = callOf(node);
  if (call) return readArgument(reader, call, node, type);
  if (ts.isBinaryExpression(parent) && GLOBAL.test(parent.left.getText()))
    keepWhole(holdings.of(type), node, "it becomes a global, which any script can read");
  const target = targetOf(scene, node);
  if (target) markUntyped(handOver(reader, type, target, node), node);
}
