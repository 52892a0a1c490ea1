import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { ts } from "ts-morph";
import { ancestorsOf } from "../files/job.ts";
import type { Passage } from "./flows.ts";
import type { Reader } from "./reader.ts";
import type { Origin } from "./scene.ts";
import { argumentsOf, isAny, isOpen, isReference, parameterAt, signaturesOf } from "./types.ts";

type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression;

/** These look at what they are given and keep it to themselves, whether or not their types are installed. */
const ONLOOKERS = new Set(["console", "JSON", "expect", "assert"]);

const calleeOf = (call: Call): ts.Node =>
  ts.isCallOrNewExpression(call) ? call.expression : call.tag;

function argumentsIn(call: Call): readonly ts.Node[] {
  if (ts.isCallOrNewExpression(call)) return call.arguments ?? [];
  const spans = ts.isTemplateExpression(call.template) ? call.template.templateSpans : [];
  return [call.template, ...spans.map(({ expression }) => expression)];
}

/** The `a` of `a.b(c).d`. */
const rootOf = (node: ts.Node): ts.Node =>
  ts.isPropertyAccessExpression(node) || ts.isCallExpression(node) ? rootOf(node.expression) : node;

/** Whether `name` is imported from Node or from a package that is installed without types. */
function isUntypedPackage({ checker }: Reader, name: ts.Node): boolean {
  const [declaration] = checker.getSymbolAtLocation(name)?.declarations ?? [];
  const source = ts.findAncestor(declaration, (node) => ts.isStatement(node))?.getText() ?? "";
  const from = /(?:\bfrom|\brequire\s*\()\s*["']([^."'][^"']*)["']/.exec(source)?.[1];
  if (from === undefined) return false;
  const folder = from.split("/", from.startsWith("@") ? 2 : 1).join("/");
  return (
    isBuiltin(from) ||
    ancestorsOf(name.getSourceFile().fileName).some((above) =>
      existsSync(join(above, "node_modules", folder)),
    )
  );
}

/** Names that a library may take for those of members, as in `spyOn(stock, "get")` and `expect(log).toHaveLength(2)`. */
function namesAround(call: ts.Node): string[] {
  const names = (ts.isCallOrNewExpression(call) ? (call.arguments ?? []) : []).flatMap((given) => {
    if (ts.isObjectLiteralExpression(given))
      return given.properties.map(({ name }) => name?.getText() ?? "");
    const items = ts.isArrayLiteralExpression(given) ? [...given.elements] : [given];
    return items.filter(ts.isStringLiteralLike).map(({ text }) => text);
  });
  if (ts.isPropertyAccessExpression(call) && /^(toHaveLength|lengthOf)$/.test(call.name.text))
    names.push("length", "size");
  const { parent } = call;
  const goesOn =
    (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) &&
    parent.expression === call;
  return goesOn ? [...names, ...namesAround(parent)] : names;
}

const givesAny = (checker: ts.TypeChecker, result: ts.Type, depth = 0): boolean =>
  isAny(result) ||
  (depth < 2 &&
    isReference(result) &&
    checker.isArrayLikeType(result) &&
    argumentsOf(checker, result).some((item) => givesAny(checker, item, depth + 1)));

/** Whether the call hands a method on with its own container, as `stock.get.bind(stock)` does. */
function bindsMember({ checker, flows }: Reader, call: Call): boolean {
  const callee = calleeOf(call);
  return [ts.isPropertyAccessExpression(callee) ? callee.expression : callee, ...argumentsIn(call)]
    .filter(ts.isPropertyAccessExpression)
    .map((access) => checker.getSymbolAtLocation(access))
    .some((member) => flows.scene.containerOf(member) !== undefined);
}

/** What else a library may do with the argument `given`. */
function readLoan(reader: Reader, call: Call, given: ts.Node, receiver: Origin): void {
  const { flows, checker } = reader;
  const type = reader.typeOf(given);
  const root = rootOf(calleeOf(call)).getText();
  if (receiver === "package" || root === "Object")
    for (const name of namesAround(call)) reader.use(type, name);
  // The matchers of Jest and vitest ignore the order of two sets or maps only if they can ask these.
  if (root === "expect" && calleeOf(call).getText() !== root)
    reader.later(() => {
      for (const { used } of flows.holdings.reachableFrom(type))
        used.add("size").add("has").add("get");
    });
  const isResultKept = !ts.isExpressionStatement(call.parent) && !ONLOOKERS.has(root);
  if (
    receiver === "builtin" &&
    (root === "Reflect" || (isResultKept && givesAny(checker, reader.typeOf(call))))
  )
    reader.loseAllIn(type, given, `${calleeOf(call).getText()} may reach any member`);
  // A listener may get back what the library was lent, under whatever type it says.
  for (const listener of receiver === "package" ? signaturesOf(type) : [])
    for (const parameter of listener.parameters)
      reader.later(() =>
        flows.pass(checker.getAnyType(), checker.getTypeOfSymbol(parameter), {
          node: given,
          receiver,
        }),
      );
}

export function readCall(reader: Reader, call: Call): void {
  const { checker, flows } = reader;
  const given = argumentsIn(call);
  if (!given.some((node) => ts.isSpreadElement(node) || isOpen(reader.typeOf(node)))) return;
  const resolved = checker.getResolvedSignature(call);
  const declaration = resolved?.declaration;
  const root = rootOf(calleeOf(call));
  const isOnlyShown = ONLOOKERS.has(root.getText());
  const isUntypedLibrary = (): boolean =>
    isUntypedPackage(reader, root) ||
    (isOnlyShown && !checker.getSymbolAtLocation(root)?.valueDeclaration);
  const untyped = (): Origin => (isUntypedLibrary() ? "package" : "own");
  const receiver = declaration ? flows.scene.originOf(declaration) : untyped();
  const isLibrary = receiver === "builtin" || receiver === "package";
  const declared =
    declaration && receiver !== "generated" && !ts.isJSDocSignature(declaration)
      ? checker.getSignatureFromDeclaration(declaration)
      : resolved;
  const isUnseen =
    receiver === "own" &&
    declaration?.getSourceFile().isDeclarationFile &&
    (ts.isFunctionDeclaration(declaration) || ts.isClassElement(declaration));

  function passAt(type: ts.Type, node: ts.Node, position: number): void {
    const how: Partial<Passage> = { receiver, isOnlyShown };
    const [general, actual] = [declared, resolved].map(
      (signature) =>
        (declaration && signature && parameterAt(signature, position)) ?? checker.getAnyType(),
    );
    if (isUnseen) return reader.loseAllIn(type, node, "it goes to code that is only declared");
    if (isLibrary && declared?.parameters[position]?.name === "thisArg") {
      if (!bindsMember(reader, call))
        reader.loseAllIn(type, node, 'it becomes a function\'s "this"');
      return;
    }
    reader.pass(type, general, node, how);
    // The program chose the type arguments, so an `any` among them is its own, unless it is a package's default.
    const isTheirs =
      isOnlyShown || (receiver === "package" && actual !== undefined && isAny(actual));
    if (actual !== general) reader.pass(type, actual, node, isTheirs ? how : {});
  }

  let hasSpread = false;
  for (const [position, node] of given.entries()) {
    hasSpread ||= ts.isSpreadElement(node);
    const types = ts.isSpreadElement(node)
      ? reader.iterate(reader.typeOf(node.expression))
      : [reader.typeOf(node)];
    const last = hasSpread ? Math.max(position, (resolved?.parameters.length ?? 0) - 1) : position;
    for (const type of types.filter(isOpen))
      for (let at = position; at <= last; at++) passAt(type, node, at);
    if (isLibrary && types.some(isOpen)) readLoan(reader, call, node, receiver);
  }
}
