import { ts } from "ts-morph";
import { loadedBy } from "./calls.ts";
import { handOver, markUntyped, keepWhole, type Reader } from "./handovers.ts";
import { classesOf, fitting, isCredible } from "./receivers.ts";
import { reasonAt, type Scene } from "./scene.ts";
import { argumentsOf, choicesOf, has, isClass, isOpaque, signaturesOf } from "./types.ts";
import { readTypeArguments, readValue } from "./values.ts";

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
    for (const type of asked.length > 0 ? choicesOf(checker, scene.typeOf(receiver)) : []) {
      const classes = classesOf(scene, type).filter((each) => asked.includes(each));
      const suspicion = classes.length > 0 ? undefined : reasonAt(node, UNPROVEN);
      // A type that lacks the member proves nothing. What a loop over `any` can meet keeps its iterator anyway.
      const isLacking = name !== "iterator" && !checker.getApparentType(type).getProperty(name);
      // A vaguer type, or one of the program's own, gets a container only by a handover, which keeps its members.
      const isExact = scene.isForeign(type.symbol) && !argumentsOf(checker, type).some(isOpaque);
      const suspects = isLacking ? asked : isExact ? fitting(scene, type) : [];
      for (const { needs } of suspicion ? suspects : classes) needs.keep([name], suspicion);
      if (isCredible(scene, type) || holdings.uncheckedClasses.has(type))
        findings.untyped.keep([name], reasonAt(node, UNPROVEN));
    }
  }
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
  keepWhole(holdings.is(type), key, "a member's name is computed");
  const mayBeMethod = isUntyped || signaturesOf(result).length > 0;
  if (mayBeMethod && choicesOf(scene.checker, type).some((each) => isCredible(scene, each)))
    scene.findings.untyped.whole ??= reasonAt(key, "a member's name is computed");
}

/** A base class sees its subclass under its own type, and may call what that overrides. */
function readSubclass(reader: Reader, base: ts.ExpressionWithTypeArguments): void {
  const { scene, holdings } = reader;
  const { parent: heir, token } = base.parent as ts.HeritageClause;
  const [symbol, type] = [scene.typeOf(heir).getSymbol(), scene.typeOf(base)];
  if (symbol)
    markUntyped(handOver(reader, scene.checker.getDeclaredTypeOfSymbol(symbol), type, base), base);
  readTypeArguments(reader, type, base);
  if (token === ts.SyntaxKind.ExtendsKeyword && (holdings.is(type).length > 0 || !isClass(type)))
    for (const { name } of heir.members) use(reader, base, (name && namesOf(scene, name)) ?? []);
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
  if (text === "eval") keepWhole(containers, node, "code is evaluated");
  for (let above = parent; text === "arguments" && above; above = above.parent)
    for (const each of ts.isFunctionLike(above) ? above.parameters : [])
      markUntyped(holdings.of(scene.typeOf(each)), node);
  if (ts.isObjectLiteralElement(parent) && parent.name === node)
    untyped.keep([text], reasonAt(node, SPELLED));
  for (const container of containers)
    if (container.name === text || ts.isNewExpression(parent))
      container.isMentioned ||=
        holdings.is(scene.typeOf(node)).includes(container) ||
        (container.name === text && isOpaque(scene.typeOf(node)));
}

function readNode(reader: Reader, node: ts.Node): void {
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
  else if (ts.isExpressionWithTypeArguments(node) && ts.isHeritageClause(node.parent))
    readSubclass(reader, node);
  else if (ts.isNewExpression(node)) readTypeArguments(reader, scene.typeOf(node), node);
  else if (ts.isTypeOperatorNode(node)) readTypes(reader, [node.type]);
  else if (ts.isIndexedAccessTypeNode(node)) readTypes(reader, [node.objectType, node.indexType]);
  else if (ts.isTypeReferenceNode(node) && node.typeArguments)
    readTypes(reader, node.typeArguments);
}

/** Gives the names of what the file imports, where the compiler finds no module of the program. */
export function readFile(reader: Reader, file: ts.SourceFile): ts.Expression[] {
  const loaded: ts.Expression[] = [];
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const isImport = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    const name = isImport ? (node as ts.ImportDeclaration).moduleSpecifier : loadedBy(node);
    if (name && !reader.scene.isOwnModule(name)) loaded.push(name);
    // Passing a name on uses nothing.
    if (isImport) continue;
    readNode(reader, node);
    if (ts.isExpression(node) && !ts.isTypeNode(node.parent) && !ts.isQualifiedName(node.parent))
      readValue(reader, node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return loaded;
}
