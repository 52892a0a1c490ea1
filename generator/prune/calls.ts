import { isBuiltin } from "node:module";
import { ts } from "ts-morph";
import { has } from "../derive/types.ts";
import { handOver, markUntyped, type Reader } from "./handovers.ts";
import { keepWhole, SEEN_BY_LIBRARIES } from "./needs.ts";
import { type Origin, reasonAt, type Scene } from "./scene.ts";
import { choicesOf, isOpaque, parameterAt } from "./types.ts";
import { WHOLE } from "./whole.ts";

// What is handed to a function or to a component, whose code may not be among what is read.

export type Call = ts.CallExpression | ts.NewExpression | ts.JsxOpeningLikeElement;

/** These look at what they are given and keep it to themselves, whether or not their types are installed. */
const INSPECTORS = /^(console|JSON|expect|assert)$/;

/** With no types at all, such methods are taken for those of the language's collections. */
const STORING = /\.(push|set|add|reduce)$/;
const ALGEBRA = /\.(union|intersection|(symmetricD|d)ifference|is(Subset|Superset|Disjoint)\w+)$/;

/** These pass a value on to a place whose type their own signatures do not give. */
const RETYPING = /^Object\.|\.(call|apply|bind)$/;

/** A library that compares or copies a value of any type looks for these, as Ramda and zustand do. */
const PROBED = [
  "size",
  "length",
  "has",
  "get",
  "keys",
  "values",
  "entries",
  "forEach",
  "equals",
  "clone",
];

/** What names the module that a `require` or an `import()` loads. */
export const loadedBy = (node: ts.Node): ts.Expression | undefined =>
  ts.isCallExpression(node) &&
  /^(require(\.context)?|import(\.meta\.glob)?)$/.test(node.expression.getText())
    ? node.arguments[0]
    : undefined;

/** The `a` of `a.b(c).d`. */
const rootOf = (node: ts.Node): ts.Node =>
  "expression" in node && ts.isExpression(node) && !loadedBy(node)
    ? rootOf(node.expression as ts.Node)
    : node;

/** Who wrote a function that has no type, as far as the import behind it tells. */
function untypedOrigin(scene: Scene, callee: ts.Node, hops = 8): Origin | undefined {
  const root = rootOf(callee);
  const owner = ts.findAncestor(
    scene.checker.getSymbolAtLocation(root)?.declarations?.[0],
    (node) => ts.isVariableDeclaration(node) || ts.isFunctionLike(node) || ts.isStatement(node),
  );
  if (owner && ts.isVariableDeclaration(owner) && owner.initializer && hops > 0)
    return untypedOrigin(scene, owner.initializer, hops - 1);
  const name = owner && ts.isImportDeclaration(owner) ? owner.moduleSpecifier : loadedBy(root);
  if (!name || !ts.isStringLiteralLike(name) || scene.isOwnModule(name)) return undefined;
  return isBuiltin(name.text) ? "builtin" : "package";
}

/** Undefined where it is not plain which parameter gets the value, as after a spread. */
function parameterOf(
  { checker }: Scene,
  call: Call,
  given: ts.Node,
  signature: ts.Signature,
): ts.Type | undefined {
  if (ts.isCallOrNewExpression(call)) {
    const before = call.arguments?.filter(({ pos }) => pos < given.pos) ?? [];
    return before.some(ts.isSpreadElement) ? undefined : parameterAt(signature, before.length);
  }
  const [all, { parent }] = [parameterAt(signature, 0), given.parent];
  const member = all?.getProperty(ts.isJsxAttribute(parent) ? parent.name.getText() : "children");
  return ts.isJsxSpreadAttribute(given.parent) ? all : member && checker.getTypeOfSymbol(member);
}

/** A matcher takes names as text, and ignores the order of two tables only if it can ask three members. */
function askedByMatcher(call: Call, callee: string): string[] {
  if (!/^(expect|assert)/.test(callee)) return [];
  const text = ts.findAncestor(call, ts.isStatement)?.getText() ?? "";
  const words = text.replace(/toHaveLength|lengthOf/, "length").match(/\w+/g) ?? [];
  return /^expect\b./s.test(callee) ? [...words, "size", "has", "get"] : words;
}

export function readArgument(reader: Reader, call: Call, given: ts.Node, type: ts.Type): void {
  const { scene, holdings } = reader;
  const { checker } = scene;
  const { untyped } = scene.findings;
  const callee = "tagName" in call ? call.tagName : call.expression;
  const [text, root] = [callee.getText(), rootOf(callee).getText()];
  const isElement = "tagName" in call && /^[a-z][\w-]*$/.test(text);
  const resolved = isElement ? undefined : checker.getResolvedSignature(call);
  const declaration = resolved?.declaration as ts.FunctionLikeDeclaration | undefined;
  const origin = declaration ? scene.originOf(declaration) : untypedOrigin(scene, callee);
  const held = holdings.of(type);
  const keepUntyped = (members: readonly string[]): void =>
    untyped.keep(members, reasonAt(given, "a library may get it"));
  if (origin !== "own" && INSPECTORS.test(root)) {
    const asked = askedByMatcher(call, text);
    for (const { needs } of held) needs.keep([...SEEN_BY_LIBRARIES, ...asked]);
    return keepUntyped(asked);
  }

  const parameterIn = (signature: ts.Signature | undefined): ts.Type =>
    (declaration && signature && parameterOf(scene, call, given, signature)) ??
    checker.getAnyType();
  const actual = parameterIn(resolved);
  const unshown = handOver(reader, type, actual, given);
  markUntyped(RETYPING.test(text) ? held : unshown, given);
  const general = parameterIn(declaration && checker.getSignatureFromDeclaration(declaration));
  if (general !== actual && (origin === "own" || origin === "package"))
    markUntyped(handOver(reader, type, general, given, origin === "own"), given);
  if (origin === "own") {
    // The code behind a signature may take its arguments under any type.
    if (!declaration?.body) markUntyped(held, given);
    if (declaration?.name && declaration.getSourceFile().isDeclarationFile)
      keepWhole(held, reasonAt(given, ...WHOLE.declared));
    return;
  }
  if (ALGEBRA.test(text)) keepUntyped(["size", "has", "keys"]);
  if (!origin && !isElement && !STORING.test(text))
    keepWhole(held, reasonAt(given, ...WHOLE.untypedFunction));
  if (origin !== "package" && root !== "Reflect") return;
  keepUntyped(PROBED);
  // Text that is not spelled out may be a path, as in lodash's `sortBy(rows, path)`.
  const isText = (node: ts.Node): boolean => has(scene.typeOf(node), ts.TypeFlags.String);
  const mayName =
    root === "Reflect" || (ts.isCallOrNewExpression(call) && call.arguments?.some(isText));
  // A list of `unknown`, such as the dependencies of a React hook, is only compared.
  const isCompared = choicesOf(checker, actual).every(
    (each) => each.getNumberIndexType() === checker.getUnknownType(),
  );
  keepWhole(mayName ? held : isCompared ? [] : unshown, reasonAt(given, ...WHOLE.library));
  if ((mayName || actual === general) && holdings.partsOf(type, () => true).some(isOpaque))
    untyped.whole ??= reasonAt(given, ...WHOLE.libraryMayGet);
}
