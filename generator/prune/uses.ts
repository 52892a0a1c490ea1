import { ts } from "ts-morph";
import { has, signaturesOf } from "../derive/types.ts";
import { markUntyped, type Reader } from "./handovers.ts";
import { keepWhole } from "./needs.ts";
import {
  classesOf,
  fitting,
  isDictionary,
  isExactForeign,
  isOwnInterface,
  membersOf,
} from "./receivers.ts";
import { reasonAt, type Scene } from "./scene.ts";
import { choicesOf, isClass, isOpaque } from "./types.ts";
import { WHOLE } from "./whole.ts";

// A member goes only if, at each use of its name, the type of the receiver rules the container out.

const UNPROVEN = "the types do not rule it out";

function use(
  { scene, holdings }: Reader,
  receiver: ts.Node,
  names: string[],
  node = receiver,
): void {
  const { checker, findings } = scene;
  for (const name of names) {
    const asked = findings.containers.filter(({ members }) => members.includes(name));
    if (asked.length === 0) continue;
    const suspicion = reasonAt(node, UNPROVEN);
    // A container that has lost its type may turn up under any other.
    findings.untyped.keep([name], suspicion);
    for (const type of choicesOf(checker, scene.typeOf(receiver))) {
      const classes = classesOf(scene, type).filter((each) => asked.includes(each));
      for (const { needs } of classes) needs.keep([name]);
      if (classes.length > 0) continue;
      // A type that lacks the member proves nothing. What a loop over `any` can meet keeps its iterator anyway.
      const isLacking = name !== "iterator" && !checker.getApparentType(type).getProperty(name);
      const suspects = isLacking ? asked : isExactForeign(scene, type) ? fitting(scene, type) : [];
      for (const { needs } of suspects) needs.keep([name], suspicion);
      if (isOwnInterface(scene, type) && !holdings.usedInterfaces.has(type))
        holdings.usedInterfaces.set(type, suspicion);
    }
  }
}

/** An interface of the program's own stands for the containers that it is given, or else for all that fit it. */
export function keepInterfaces({ scene, holdings }: Reader): void {
  for (const [type, suspicion] of holdings.usedInterfaces)
    for (const { needs } of holdings.is(type).length > 0 ? [] : fitting(scene, type))
      needs.keep(membersOf(scene, [type]), suspicion);
}

/** As in `"stock.size"`, and in a template's `{{ stock.size }}`. */
const PATH_STEPS = /(?<=\.)\w+|^\w+(?=$|[.[])/g;
const SPELLED = "a library may be given the name";

const { StringLiteral, NumberLike, ESSymbolLike } = ts.TypeFlags;

/** The names that a key may be, or undefined if it may be any. */
function namesOf(scene: Scene, key: ts.Node, isComputed = false): string[] | undefined {
  if (ts.isComputedPropertyName(key)) return namesOf(scene, key.expression, true);
  if (!isComputed) return ts.isMemberName(key) || ts.isLiteralExpression(key) ? [key.text] : [];
  const choices = choicesOf(scene.checker, scene.typeOf(key));
  if (!choices.every((choice) => has(choice, StringLiteral | NumberLike | ESSymbolLike)))
    return undefined;
  return choices.map((choice) =>
    choice.isStringLiteral()
      ? choice.value
      : (choice.getSymbol()?.name ?? "").replace("asyncI", "i"),
  );
}

function ask(reader: Reader, receiver: ts.Node, key: ts.Node, isComputed = false): void {
  const { scene, holdings } = reader;
  const names = namesOf(scene, key, isComputed);
  use(reader, receiver, names ?? [], key);
  if (receiver.kind === ts.SyntaxKind.ThisKeyword && !scene.checker.getSymbolAtLocation(key))
    for (const name of names ?? []) holdings.undeclaredFields.add(name);
  if (names && !names.includes("constructor")) return;
  const [type, result] = [scene.typeOf(receiver), scene.typeOf(key.parent)];
  const isUntyped = choicesOf(scene.checker, result).some(isOpaque);
  if (isUntyped && !key.parent.parent.getText().endsWith(".name"))
    markUntyped(holdings.of(type), key);
  if (names) return;
  keepWhole(holdings.is(type), reasonAt(key, ...WHOLE.computed));
  const mayBeMethod = isUntyped || signaturesOf(result).length > 0;
  if (mayBeMethod && choicesOf(scene.checker, type).some((each) => isDictionary(scene, each)))
    scene.findings.untyped.whole ??= reasonAt(key, ...WHOLE.computed);
}

/** A container may call what its subclass overrides. */
function readOverrides(reader: Reader, { token, types, parent }: ts.HeritageClause): void {
  for (const base of token === ts.SyntaxKind.ExtendsKeyword ? types : []) {
    const type = reader.scene.typeOf(base);
    if (isClass(type) && reader.holdings.is(type).length === 0) continue;
    for (const { name } of parent.members)
      use(reader, base, (name && namesOf(reader.scene, name)) ?? []);
  }
}

/** `Stock["get"]` and `Pick<Stock, "get">` stop compiling without the member. */
function readTypes({ scene }: Reader, nodes: readonly ts.TypeNode[]): void {
  const types = nodes.flatMap((node) => choicesOf(scene.checker, scene.typeOf(node)));
  for (const { needs } of types.flatMap((type) => classesOf(scene, type)))
    needs.keep(types.flatMap((name) => (name.isStringLiteral() ? name.value : [])));
}

function readName(reader: Reader, node: ts.Identifier): void {
  const { scene, holdings } = reader;
  const { containers, untyped } = scene.findings;
  const { text, parent } = node;
  if (holdings.undeclaredFields.has(text)) markUntyped(holdings.of(scene.typeOf(node)), node);
  if (text === "eval") keepWhole(containers, reasonAt(node, ...WHOLE.evaluated));
  if (ts.isObjectLiteralElement(parent) && parent.name === node)
    untyped.keep([text], reasonAt(node, SPELLED));
  for (const container of containers)
    if (container.name === text || ts.isNewExpression(parent))
      container.isMentioned ||=
        holdings.is(scene.typeOf(node)).includes(container) ||
        (container.name === text && isOpaque(scene.typeOf(node)));
}

export function readUses(reader: Reader, node: ts.Node): void {
  const { scene } = reader;
  if (ts.isIdentifier(node)) readName(reader, node);
  else if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node))
    scene.findings.untyped.keep(node.text.match(PATH_STEPS) ?? [], reasonAt(node, SPELLED));
  else if (ts.isPropertyAccessExpression(node)) ask(reader, node.expression, node.name);
  else if (ts.isElementAccessExpression(node))
    ask(reader, node.expression, node.argumentExpression, true);
  else if (ts.isQualifiedName(node)) use(reader, node.left, [node.right.text]);
  else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
    ask(reader, node.parent, node.propertyName ?? node.name);
  else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
    use(reader, node.right, namesOf(scene, node.left, true) ?? []);
  else if (ts.isArrayBindingPattern(node)) use(reader, node, ["iterator"]);
  else if (ts.isForOfStatement(node) || ts.isSpreadElement(node))
    use(reader, node.expression, ["iterator"]);
  else if (ts.isYieldExpression(node) && node.asteriskToken && node.expression)
    use(reader, node.expression, ["iterator"]);
  else if (ts.isHeritageClause(node)) readOverrides(reader, node);
  else if (ts.isTypeOperatorNode(node)) readTypes(reader, [node.type]);
  else if (ts.isIndexedAccessTypeNode(node)) readTypes(reader, [node.objectType, node.indexType]);
  else if (ts.isTypeReferenceNode(node) && node.typeArguments)
    readTypes(reader, node.typeArguments);
}
