import type { ts as Ts } from "ts-morph";
import { Code, type Declaration, type Reference } from "../../templates/code/code.ts";
import { compiler } from "../common/compiler.ts";
import { demandsOf } from "./demands.ts";
import { type Declared, declared, namedNumber, variableOf } from "./runtime-files.ts";

// The files of templates/runtime are ordinary TypeScript. Each top-level statement is a declaration
// of its own here, in which the names of the others are references. No local may hide such a name.

/** What stands in the output for `name` in `file`. A named number is written out, so that it costs nothing. */
function meaningOf(file: string, name: string): string | Reference | undefined {
  const home = declared(file, name);
  return home && (namedNumber(file, name)?.toString() ?? { to: "runtime", file: home.file, name });
}

/** Whether the identifier names a property, a member or a local, and so refers to nothing. */
function isLabel(node: Ts.Identifier, statement: Ts.Statement): boolean {
  const parent = node.parent as Ts.Node & { name?: Ts.Node; propertyName?: Ts.Node };
  if (parent === statement || parent === variableOf(statement)) return false;
  return (
    parent.propertyName === node ||
    (parent.name === node && !compiler().isShorthandPropertyAssignment(parent))
  );
}

/** The annotation of a field, if linters would call it needless. */
function obviousType(node: Ts.Node): Ts.TypeNode | undefined {
  const ts = compiler();
  const isLiteral = (value: Ts.Node): boolean => /^(-?\d+|true|false)$/.test(value.getText());
  return ts.isPropertyDeclaration(node) && node.initializer && isLiteral(node.initializer)
    ? node.type
    : undefined;
}

interface Cut {
  readonly start: number;
  readonly end: number;
  /** Absent for the statement's own name. */
  readonly meaning: string | Reference | undefined;
}

function declarationOf({ file, statement }: Declared, name: string): Declaration {
  const ts = compiler();
  const { text } = statement.getSourceFile();
  const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []) : [];
  const cut = (node: Ts.Node, meaning: Cut["meaning"]): Cut => ({
    start: node.getStart(),
    end: node.end,
    meaning,
  });
  const cuts = modifiers
    .filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
    .map((node) => cut(node, ""));
  const visit = (node: Ts.Node): void => {
    const meaning =
      ts.isIdentifier(node) && !isLabel(node, statement) && meaningOf(file, node.text);
    if (meaning) cuts.push(cut(node, node.getText() === name ? undefined : meaning));
    const type = obviousType(node);
    if (type) {
      const annotation = new Code([type.getText()]);
      cuts.push({
        start: type.pos - 1,
        end: type.end,
        meaning: { to: "obvious type", annotation },
      });
    }
    ts.forEachChild(node, visit);
  };
  visit(statement);
  const initial = variableOf(statement)?.initializer;
  return {
    hint: name,
    section:
      ts.isFunctionDeclaration(statement) || (initial && ts.isArrowFunction(initial))
        ? "helpers"
        : "setup",
    isAmbient: modifiers.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword),
    demands: demandsOf(file, statement),
    define(ownName) {
      let at = statement.getStart(undefined, true);
      const pieces = cuts.flatMap(({ start, end, meaning }) => {
        const before = text.slice(at, start);
        at = end;
        return [before, meaning ?? ownName];
      });
      return new Code([...pieces, text.slice(at, statement.end)]);
    },
  };
}

const declarations = new Map<Ts.Statement, Declaration>();

export function runtimeDeclaration({
  file,
  name,
}: {
  readonly file: string;
  readonly name: string;
}): Declaration {
  const home = declared(file, name);
  if (!home) throw new Error(`templates/runtime/${file}.ts does not declare ${name}.`);
  const declaration = declarations.get(home.statement) ?? declarationOf(home, name);
  declarations.set(home.statement, declaration);
  return declaration;
}
