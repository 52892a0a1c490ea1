import { ts } from "ts-morph";
import { loadedBy } from "./calls.ts";
import {
  readArgumentsObject,
  readBases,
  readDecorator,
  readResult,
  readWrittenType,
} from "./declarations.ts";
import type { Reader } from "./handovers.ts";
import { readUses } from "./uses.ts";
import { readDefault, readValue } from "./values.ts";

function readChangesOfType(reader: Reader, node: ts.Node): void {
  if (ts.isTypeReferenceNode(node) || ts.isTypeLiteralNode(node)) readWrittenType(reader, node);
  else if (ts.isBindingElement(node)) readDefault(reader, node);
  else if (ts.isHeritageClause(node)) readBases(reader, node);
  else if (ts.isDecorator(node)) readDecorator(reader, node);
  else if (ts.isCallOrNewExpression(node)) readResult(reader, node);
  else if (ts.isIdentifier(node) && node.text === "arguments") readArgumentsObject(reader, node);
  if (ts.isExpression(node) && !ts.isTypeNode(node.parent) && !ts.isQualifiedName(node.parent))
    readValue(reader, node);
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
    readUses(reader, node);
    readChangesOfType(reader, node);
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return loaded;
}
