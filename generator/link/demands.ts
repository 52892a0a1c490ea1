import type { ts as Ts } from "ts-morph";
import type { Demand } from "../../templates/code/code.ts";
import { compiler } from "../common/compiler.ts";
import { declared } from "./runtime-files.ts";

function membersOf(file: string, type: Ts.Node | undefined): Demand[] {
  const ts = compiler();
  if (!type) return [];
  if (ts.isIntersectionTypeNode(type)) return type.types.flatMap((each) => membersOf(file, each));
  if (ts.isTypeReferenceNode(type) || ts.isExpressionWithTypeArguments(type)) {
    const home = declared(file, type.getText());
    return home ? membersOf(home.file, home.statement) : [];
  }
  if (!ts.isTypeLiteralNode(type) && !ts.isInterfaceDeclaration(type)) return [];
  const bases = ts.isInterfaceDeclaration(type) ? (type.heritageClauses?.[0]?.types ?? []) : [];
  return [
    ...bases.flatMap((base) => membersOf(file, base)),
    ...type.members.map(({ name, questionToken }) => ({
      name: name?.getText() ?? "",
      isOptional: questionToken !== undefined,
    })),
  ];
}

/** The members of whatever a runtime statement takes as a `table`, or as a type parameter called `Table`. */
export function demandsOf(file: string, statement: Ts.Statement): Demand[] {
  const ts = compiler();
  const demands: Demand[] = [];
  const { typeParameters = [] } = statement as {
    typeParameters?: readonly Ts.TypeParameterDeclaration[];
  };
  const boundOf = (type: Ts.TypeNode | undefined): Ts.TypeNode | undefined =>
    typeParameters.find(({ name }) => name.text === type?.getText())?.constraint ?? type;
  const visit = (node: Ts.Node): void => {
    if (ts.isParameter(node) && node.name.getText() === "table")
      demands.push(...membersOf(file, boundOf(node.type)));
    if (ts.isTypeParameterDeclaration(node) && node.name.text === "Table")
      demands.push(...membersOf(file, node.constraint));
    ts.forEachChild(node, visit);
  };
  visit(statement);
  return demands;
}
