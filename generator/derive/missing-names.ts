import { ts } from "ts-morph";
import { memoized } from "../common/memoized.ts";
import { isInstalled } from "../common/paths.ts";
import { type Obstacle, type Structure, unresolved } from "./structure.ts";
import { constituentsOf, isError, objectFlagsOf } from "./types.ts";

// The checker makes something of `Record<Missing, T>` and of `extends Missing`, so only the syntax tells.

/** These are looked at when they are reached as fields, if they are. */
const isApart = (node: ts.Node): boolean =>
  ts.isTypeElement(node) ||
  ts.isClassElement(node) ||
  ts.isPropertyAssignment(node) ||
  ts.isShorthandPropertyAssignment(node) ||
  ts.isJSDocPropertyLikeTag(node) ||
  ts.isFunctionLike(node);

const declaresType = (node: ts.Node): boolean =>
  ts.isTypeAliasDeclaration(node) ||
  ts.isInterfaceDeclaration(node) ||
  ts.isClassDeclaration(node) ||
  ts.isJSDocTypedefTag(node) ||
  ts.isTypeParameterDeclaration(node);

function typeNameIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isImportTypeNode(node) ? node.qualifier : undefined;
}

const isVariable = (node: ts.Node): boolean =>
  ts.isIdentifier(node) &&
  (ts.isShorthandPropertyAssignment(node.parent) || Reflect.get(node.parent, "name") !== node) &&
  !ts.isJSDocTypedefTag(node.parent) &&
  !ts.isJSDocPropertyLikeTag(node.parent);

/** Where the names of a type's fields come from. A mapped type leads to an interface through its fields. */
const declarationsOf = (type: ts.Type): ts.Node[] => [
  ...(type.aliasSymbol?.declarations ?? []),
  ...constituentsOf(type).flatMap((part) => part.getSymbol()?.declarations ?? []),
  ...type
    .getProperties()
    .flatMap(({ declarations }) => declarations?.[0]?.parent ?? [])
    .filter(ts.isInterfaceDeclaration),
];

const first = (
  nodes: readonly ts.Node[],
  look: (node: ts.Node) => string | undefined,
): string | undefined =>
  nodes.reduce<string | undefined>((found, node) => found ?? look(node), undefined);

/**
 * A name that cannot be found, on which the top of what `start` declares depends. With `isThorough`, any name
 * counts that the user's files mention on the way, in values too.
 */
function missingNameIn(
  checker: ts.TypeChecker,
  start: ts.Node,
  isThorough: boolean,
): string | undefined {
  const seen = new Set<ts.Node>();
  const isFollowed = (node: ts.Node): boolean =>
    isThorough
      ? (declaresType(node) || ts.isVariableDeclaration(node)) &&
        !isInstalled(node.getSourceFile().fileName)
      : declaresType(node);
  const enter = (node: ts.Node): string | undefined =>
    seen.size < seen.add(node).size ? node.forEachChild(visit) : undefined;

  function visit(node: ts.Node): string | undefined {
    if (isApart(node)) return undefined;
    const name = typeNameIn(node) ?? (isThorough && isVariable(node) ? node : undefined);
    if (!name) return node.forEachChild(visit);
    const named = checker.getSymbolAtLocation(name);
    const symbol =
      named && named.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
    const { declarations = [] } = symbol ?? {};
    // A branch that is not taken may name anything, and one that is gives an error of its own.
    if (declarations.length === 0 && !ts.findAncestor(node, ts.isConditionalTypeNode))
      return isError(checker.getTypeAtLocation(node)) ? name.getText() : undefined;
    const inside = first(declarations.filter(isFollowed), enter);
    // Entering a generic has met those of its parameters that matter at its top.
    const isUsed = (_: ts.Node, at: number): boolean =>
      isThorough ||
      (declarations as ts.InterfaceDeclaration[]).some((each) =>
        seen.has(ts.getEffectiveTypeParameterDeclarations(each)[at] as ts.Node),
      );
    const { typeArguments = [] } = node as ts.NodeWithTypeArguments;
    return inside ?? first(typeArguments.filter(isUsed), visit);
  }

  return enter(start);
}

/** Gives a function that tells whether a type depends on a missing name, as the first of these fields has it. */
export function missingNameFinder(
  checker: ts.TypeChecker,
): (structure: Structure, declarations: readonly ts.Declaration[]) => Obstacle | undefined {
  const atTop = memoized((node: ts.Node) => missingNameIn(checker, node, false));
  const anywhere = memoized((node: ts.Node) => missingNameIn(checker, node, true));
  const inType = memoized((type: ts.Type) => first(declarationsOf(type), atTop));
  // A mapped type keeps the declaration of a field whose type it may not use.
  const inField = memoized((field: ts.Node | undefined) =>
    field && atTop(field) && !isError(checker.getTypeAtLocation(field)) ? atTop(field) : undefined,
  );
  return ({ kind, type }, declarations) => {
    const isMapped = objectFlagsOf(type) & ts.ObjectFlags.Mapped;
    const isBroken =
      isError(type) || (kind !== "struct" && isMapped && type.aliasTypeArguments?.some(isError));
    const isInstanceOrFunction =
      kind === "obstacle" && type.flags & ts.TypeFlags.Object && !isMapped;
    if (kind === "scalar" || isInstanceOrFunction) return undefined;
    // Whatever is made of an error tends to be open to anything.
    const isSuspect = isBroken || kind === "json";
    const name =
      inField(declarations[0]) ??
      inType(type) ??
      (isSuspect ? first(declarations, anywhere) : undefined);
    return name !== undefined || isBroken ? unresolved(name) : undefined;
  };
}
