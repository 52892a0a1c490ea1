import { ts } from "ts-morph";
import type { Reader } from "./reader.ts";
import { parameterAt } from "./types.ts";

/** The type of its properties as a component of the program's own declares it, before any type argument is known. */
function declaredProperties(
  { checker, flows }: Reader,
  element: ts.JsxOpeningLikeElement,
): ts.Type | undefined {
  const declaration = checker.getResolvedSignature(element)?.declaration;
  // The compiler makes up the signature of an element such as <div>.
  const isWritten =
    declaration &&
    ts.findAncestor(declaration, ts.isSourceFile) &&
    !ts.isJSDocSignature(declaration);
  const signature =
    isWritten &&
    flows.scene.originOf(declaration) === "own" &&
    checker.getSignatureFromDeclaration(declaration);
  return signature ? parameterAt(signature, 0) : undefined;
}

/** A value between braces: an attribute, a spread of attributes, or a child. */
export function readJsxValue(reader: Reader, node: ts.JsxExpression | ts.JsxSpreadAttribute): void {
  const { checker } = reader;
  const { expression, parent } = node;
  if (!expression) return;
  const type = reader.typeOf(expression);
  const isChild = ts.isJsxElement(parent) || ts.isJsxFragment(parent);
  if (isChild) reader.iterate(type);
  const element = !isChild
    ? ts.findAncestor(parent, ts.isJsxOpeningLikeElement)
    : ts.isJsxElement(parent)
      ? parent.openingElement
      : undefined;
  const declared = element && declaredProperties(reader, element);
  const isIntrinsic = !element || /^[a-z]\w*$/.test(element.tagName.getText());
  const receiver = isIntrinsic ? "builtin" : "own";
  reader.pass(type, checker.getContextualType(expression) ?? checker.getAnyType(), expression, {
    receiver,
  });
  const member = declared?.getProperty(
    ts.isJsxAttribute(parent) ? parent.name.getText() : "children",
  );
  reader.pass(
    type,
    ts.isJsxSpreadAttribute(node) ? declared : member && checker.getTypeOfSymbol(member),
    expression,
  );
}
