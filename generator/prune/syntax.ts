import { ts } from "ts-morph";
import { readCall } from "./calls.ts";
import { readJsxValue } from "./jsx.ts";
import { readLoading } from "./loading.ts";
import { type Reader, spelledName } from "./reader.ts";
import {
  argumentsOf,
  choicesOf,
  has,
  isAny,
  isOpen,
  isReference,
  itemsOf,
  parameterAt,
} from "./types.ts";

// What each piece of syntax does with a value. Calls and JSX have files of their own.

const Kind = ts.SyntaxKind;

const ASSIGNMENTS = [
  Kind.EqualsToken,
  Kind.BarBarEqualsToken,
  Kind.QuestionQuestionEqualsToken,
  Kind.AmpersandAmpersandEqualsToken,
];

/** A value of `type` is assigned to `target`, which may be a pattern. */
function assign(reader: Reader, type: ts.Type, target: ts.Node, value: ts.Node): void {
  if (ts.isArrayLiteralExpression(target)) {
    for (const item of reader.iterate(type))
      for (const element of target.elements) assign(reader, item, element, value);
  } else if (ts.isObjectLiteralExpression(target)) {
    for (const { name } of target.properties) if (name) reader.ask(type, name);
    reader.pass(type, reader.typeOf(target), value);
  } else {
    const { checker } = reader;
    const symbol = checker.getSymbolAtLocation(target);
    const isOwnField =
      ts.isPropertyAccessExpression(target) &&
      symbol?.valueDeclaration &&
      reader.flows.scene.originOf(symbol.valueDeclaration) === "own";
    // JavaScript declares a field by assigning to it, and that very place has no type.
    reader.pass(type, isOwnField ? checker.getTypeOfSymbol(symbol) : reader.typeOf(target), value);
    // The field of a generic class has another type inside the class.
    for (const root of isOwnField ? checker.getRootSymbols(symbol) : [])
      reader.pass(type, checker.getTypeOfSymbol(root), value);
  }
}

function readBinary(reader: Reader, node: ts.BinaryExpression): void {
  const { left, right, operatorToken } = node;
  const { kind } = operatorToken;
  if (ASSIGNMENTS.includes(kind)) assign(reader, reader.typeOf(right), left, right);
  else if (kind === Kind.InKeyword) reader.ask(reader.typeOf(right), left, true);
  else if (kind === Kind.AmpersandAmpersandToken) merge(reader, [right], node);
  else if (kind === Kind.BarBarToken || kind === Kind.QuestionQuestionToken)
    merge(reader, [left, right], node);
}

/** The compiler may drop a container from a union that has a type for which it can pass. */
function merge(reader: Reader, parts: readonly ts.Node[], whole: ts.Node): void {
  for (const part of parts) reader.pass(reader.typeOf(part), reader.typeOf(whole), part);
}

function readArray(reader: Reader, node: ts.ArrayLiteralExpression): void {
  const wanted = reader.typeOf(node).getNumberIndexType();
  for (const element of node.elements) {
    const types = ts.isSpreadElement(element)
      ? reader.iterate(reader.typeOf(element.expression))
      : reader.checker.isTupleType(reader.typeOf(node))
        ? []
        : [reader.typeOf(element)];
    for (const type of types) reader.pass(type, wanted, element);
  }
}

function readResult(reader: Reader, value: ts.Expression): void {
  const { checker } = reader;
  const owner = ts.findAncestor(value.parent, ts.isFunctionLike);
  const result = owner && checker.getSignatureFromDeclaration(owner)?.getReturnType();
  if (!owner || !result) return;
  const { parent } = value;
  const type = reader.typeOf(value);
  if (ts.isYieldExpression(parent)) {
    for (const item of parent.asteriskToken ? reader.iterate(type) : [type])
      for (const wanted of [...itemsOf(checker, result), ...(isReference(result) ? [] : [result])])
        reader.pass(item, wanted, value);
  } else if ("asteriskToken" in owner && owner.asteriskToken) {
    reader.pass(type, checker.getContextualType(value), value);
  } else if (ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Async) {
    reader.pass(checker.getAwaitedType(type) ?? type, checker.getAwaitedType(result), value);
  } else {
    reader.pass(type, result, value);
  }
}

function readPattern(reader: Reader, pattern: ts.BindingPattern): void {
  const type = reader.typeOf(pattern);
  if (ts.isArrayBindingPattern(pattern)) {
    for (const item of reader.iterate(type))
      for (const element of pattern.elements)
        if (ts.isBindingElement(element) && element.initializer)
          reader.pass(item, reader.typeOf(element), element);
    return;
  }
  for (const element of pattern.elements.filter(({ dotDotDotToken }) => !dotDotDotToken)) {
    const name = element.propertyName ?? element.name;
    reader.ask(type, name);
    const member = element.initializer && type.getProperty(spelledName(name) ?? "");
    if (member)
      reader.pass(reader.checker.getTypeOfSymbol(member), reader.typeOf(element), element);
  }
}

/** Inside a generic class of the program's own, a type parameter stands for whatever it is given. */
function readTypeArguments(reader: Reader, type: ts.Type, node: ts.Node): void {
  if (!isReference(type) || !type.symbol || reader.flows.scene.isForeign(type.symbol)) return;
  argumentsOf(reader.checker, type).forEach((given, at) =>
    reader.pass(given, type.target.typeParameters?.[at], node),
  );
}

function readHeir(reader: Reader, node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): void {
  const type = reader.typeOf(node);
  // The class of a mixin is an intersection with its base.
  const symbol = (type.isIntersection() ? type.types : [type])
    .map((part) => part.getSymbol())
    .find((each) => each?.declarations?.includes(node));
  if (!symbol) return;
  const instance = reader.checker.getDeclaredTypeOfSymbol(symbol);
  for (const clause of node.heritageClauses ?? []) {
    for (const written of clause.types) {
      const base = reader.typeOf(written);
      reader.pass(instance, base, written, { isFresh: true });
      readTypeArguments(reader, base, written);
      for (const { name } of clause.token === Kind.ExtendsKeyword ? node.members : [])
        if (name) reader.use(base, spelledName(name) ?? "");
    }
  }
}

/** Callers see the overloads, and the body has types of its own. */
function readOverloads(reader: Reader, node: ts.FunctionLikeDeclaration): void {
  const { checker } = reader;
  const inside = checker.getSignatureFromDeclaration(node);
  const siblings = ts.isConstructorDeclaration(node)
    ? node.parent.members
    : node.name && checker.getSymbolAtLocation(node.name)?.declarations;
  for (const other of siblings ?? []) {
    const isOverload = other !== node && other.kind === node.kind && ts.isFunctionLike(other);
    const outside = isOverload && checker.getSignatureFromDeclaration(other);
    if (!outside || !inside) continue;
    outside.parameters.forEach((each, at) =>
      reader.pass(checker.getTypeOfSymbol(each), parameterAt(inside, at), node),
    );
    reader.pass(inside.getReturnType(), outside.getReturnType(), node);
  }
}

function readName(reader: Reader, node: ts.Identifier): void {
  const { checker } = reader;
  if (node.text === "arguments") {
    const owner = ts.findAncestor(
      node,
      (each) => ts.isFunctionLike(each) && !ts.isArrowFunction(each),
    );
    for (const parameter of (owner as ts.SignatureDeclaration | undefined)?.parameters ?? [])
      reader.loseAllIn(reader.typeOf(parameter), node, 'it is read through "arguments"');
  }
  const symbol = checker.getSymbolAtLocation(node);
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property))) return;
  // A test such as `instanceof` may have given it a type that it was not declared with.
  const declared = checker.getTypeOfSymbol(symbol);
  for (const narrowed of choicesOf(reader.typeOf(node)))
    if (!choicesOf(declared).includes(narrowed) && !narrowed.isIntersection() && !isAny(narrowed))
      reader.pass(declared, narrowed, node, { isFresh: true });
}

/** `Stock["get"]` and `Pick<Stock, "get">` stop compiling without the member. */
function readTypes(reader: Reader, nodes: readonly ts.TypeNode[]): void {
  const types = nodes.map((node) => reader.typeOf(node));
  for (const name of types.flatMap(choicesOf))
    if (name.isStringLiteral()) for (const type of types) reader.use(type, name.value);
}

function readAccess(reader: Reader, node: ts.PropertyAccessExpression): void {
  const { flows } = reader;
  const type = reader.typeOf(node.expression);
  reader.ask(type, node.name);
  if (/^(constructor|__proto__)$/.test(node.name.text) && !node.parent.getText().endsWith(".name"))
    reader.later(() =>
      flows.lose(flows.holdings.mayBe(type), node, `its "${node.name.text}" has no type`),
    );
}

function readElement(reader: Reader, node: ts.ElementAccessExpression): void {
  const type = reader.typeOf(node.expression);
  reader.ask(type, node.argumentExpression, true);
  if (isAny(reader.typeOf(node)))
    reader.loseAllIn(type, node, "what holds it is indexed by a computed name");
}

function readNode(reader: Reader, node: ts.Node): void {
  if (ts.isIdentifier(node)) readName(reader, node);
  else if (ts.isPropertyAccessExpression(node)) readAccess(reader, node);
  else if (ts.isElementAccessExpression(node)) readElement(reader, node);
  else if (ts.isQualifiedName(node)) reader.ask(reader.typeOf(node.left), node.right);
  else if (ts.isCallOrNewExpression(node)) {
    readCall(reader, node);
    readLoading(reader, node);
    readTypeArguments(reader, reader.typeOf(node), node);
  } else if (ts.isTaggedTemplateExpression(node)) readCall(reader, node);
  else if (ts.isBinaryExpression(node)) readBinary(reader, node);
  else if (ts.isConditionalExpression(node)) merge(reader, [node.whenTrue, node.whenFalse], node);
  else if (ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node)) {
    merge(reader, [node.expression], node);
    if (has(reader.typeOf(node), ts.TypeFlags.Never))
      reader.loseAllIn(reader.typeOf(node.expression), node, 'it becomes "never"');
  } else if (ts.isSatisfiesExpression(node)) merge(reader, [node.expression], node.type);
  else if (ts.isArrayLiteralExpression(node)) readArray(reader, node);
  else if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    readPattern(reader, node);
  else if (ts.isForOfStatement(node)) {
    const items = reader.iterate(reader.typeOf(node.expression));
    if (!ts.isVariableDeclarationList(node.initializer))
      for (const item of items) assign(reader, item, node.initializer, node.expression);
  } else if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) {
    if (node.expression) readResult(reader, node.expression);
  } else if (ts.isArrowFunction(node)) {
    if (!ts.isBlock(node.body)) readResult(reader, node.body);
  } else if (ts.isThrowStatement(node))
    reader.loseAllIn(reader.typeOf(node.expression), node, "it is thrown");
  else if (ts.isJsxExpression(node) || ts.isJsxSpreadAttribute(node)) readJsxValue(reader, node);
  else if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) readHeir(reader, node);
  else if (ts.isIndexedAccessTypeNode(node)) readTypes(reader, [node.objectType, node.indexType]);
  else if (ts.isTypeReferenceNode(node)) readTypes(reader, node.typeArguments ?? []);
  else if (
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isConstructorDeclaration(node)
  ) {
    if (node.body) readOverloads(reader, node);
  } else if (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isBindingElement(node)
  ) {
    if (node.initializer)
      reader.pass(reader.typeOf(node.initializer), reader.typeOf(node.name), node.initializer);
  }
}

export function readFile(reader: Reader, file: ts.SourceFile): void {
  const { holdings } = reader.flows;
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    // Passing a name on uses nothing.
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) continue;
    readNode(reader, node);
    if (ts.isIdentifier(node) || ts.isCallExpression(node)) {
      const type = reader.typeOf(node);
      if (isOpen(type)) for (const container of holdings.mayBe(type)) container.isMentioned = true;
    }
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
}
