import { ts } from "ts-morph";
import { type Call, readArgument } from "./calls.ts";
import { handOver, markUntyped, type Reader } from "./handovers.ts";
import { keepWhole } from "./needs.ts";
import { reasonAt, type Scene } from "./scene.ts";
import { argumentsOf, isPrimitive } from "./types.ts";
import { WHOLE } from "./whole.ts";

// Under what type a value goes on. Syntax that this file does not know takes it as `any`.

const Kind = ts.SyntaxKind;

/** These keep no value, or pass it on under its own type. */
const HARMLESS = new Set([
  ...[Kind.PropertyAccessExpression, Kind.ElementAccessExpression, Kind.SpreadElement],
  ...[Kind.ExpressionStatement, Kind.IfStatement, Kind.TypeOfExpression],
  ...[Kind.PrefixUnaryExpression, Kind.ExportAssignment, Kind.ExpressionWithTypeArguments],
  ...[Kind.HeritageClause, Kind.AwaitExpression],
]);

const EITHER = [Kind.BarBarToken, Kind.QuestionQuestionToken];

/** The type of a member of `owner`, or else that of `owner` itself. */
function memberOf(scene: Scene, owner: ts.Node, name: ts.Node | undefined): ts.Type {
  const type = scene.typeOf(owner);
  const member = name && "text" in name && type.getProperty(String(name.text));
  return member ? scene.checker.getTypeOfSymbol(member) : type;
}

function targetOf(scene: Scene, node: ts.Node): ts.Type | undefined {
  const { checker } = scene;
  const { parent } = node;
  if (ts.isConditionalExpression(parent) && node === parent.condition) return undefined;
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return undefined;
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
      return parent.asteriskToken ? result : (argumentsOf(checker, result)[0] ?? result);
    const isWrapped = result.getProperty("then") && !scene.typeOf(node).getProperty("then");
    return isWrapped ? checker.getAwaitedType(result) : result;
  }
  if (ts.isSatisfiesExpression(parent)) return scene.typeOf(parent.type);
  // After a spread, a property has the widest of the types that it may get.
  if (ts.isObjectLiteralElement(parent)) return memberOf(scene, parent.parent, parent.name);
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

/** A name that is taken out with a default has the wider of the two types. */
export function readDefault(reader: Reader, node: ts.BindingElement): void {
  const type = reader.scene.typeOf(node.name);
  if (!node.initializer || isPrimitive(type)) return;
  const source = memberOf(reader.scene, node.parent, node.propertyName ?? node.name);
  markUntyped(handOver(reader, source, type, node), node);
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
    keepWhole(holdings.of(type), reasonAt(node, ...WHOLE.global));
  const target = targetOf(scene, node);
  if (!target) return;
  // `yield*` passes on the items, and not the container that has them.
  const stays = ts.isYieldExpression(parent) && parent.asteriskToken ? holdings.is(type) : [];
  const lost = handOver(reader, type, target, node).filter((each) => !stays.includes(each));
  markUntyped(lost, node);
}
