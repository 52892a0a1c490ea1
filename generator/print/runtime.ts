import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type { ts as Ts } from "ts-morph";
import { Code, type Declaration, type Reference } from "../../templates/code/code.ts";
import { compiler } from "./compiler.ts";

// The files of templates/runtime are ordinary TypeScript. Each top-level statement is a declaration
// of its own here, in which the names of the others are references. No local may hide such a name.

const PACKAGE = dirname(createRequire(import.meta.url).resolve("monocon/package.json"));

interface RuntimeFile {
  readonly statements: ReadonlyMap<string, Ts.Statement>;
  /** The file of each name that it imports. */
  readonly imports: ReadonlyMap<string, string>;
  readonly declarations: Map<string, Declaration>;
}

const files = new Map<string, RuntimeFile>();

function variableOf(statement: Ts.Statement | undefined): Ts.VariableDeclaration | undefined {
  return statement && compiler().isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : undefined;
}

function fileNamed(file: string): RuntimeFile {
  const known = files.get(file);
  if (known) return known;
  const ts = compiler();
  const path = join(PACKAGE, "templates/runtime", `${file}.ts`);
  const source = ts.createSourceFile(
    path,
    readFileSync(path, "utf8").replaceAll("\r\n", "\n"),
    ts.ScriptTarget.Latest,
    true,
  );
  const [statements, imports] = [new Map<string, Ts.Statement>(), new Map<string, string>()];
  for (const statement of source.statements) {
    if (ts.isImportDeclaration(statement)) {
      const from = basename((statement.moduleSpecifier as Ts.StringLiteral).text, ".ts");
      for (const { name } of (statement.importClause?.namedBindings as Ts.NamedImports).elements)
        imports.set(name.text, from);
    } else {
      const { name } = variableOf(statement) ?? (statement as Ts.DeclarationStatement);
      statements.set(name?.getText() ?? "", statement);
    }
  }
  files.set(file, { statements, imports, declarations: new Map() });
  return fileNamed(file);
}

/** What stands in the output for `name` in `file`. A named number is written out, so that it costs nothing. */
function meaningOf(file: string, name: string): string | Reference | undefined {
  const { statements, imports } = fileNamed(file);
  const home = imports.get(name);
  if (home !== undefined) return meaningOf(home, name);
  if (!statements.has(name)) return undefined;
  const initial = variableOf(statements.get(name))?.initializer;
  return /^[A-Z_]+$/.test(name) && initial && compiler().isNumericLiteral(initial)
    ? initial.text
    : { to: "runtime", file, name };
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

function declarationOf(file: string, name: string): Declaration {
  const ts = compiler();
  const statement = fileNamed(file).statements.get(name);
  if (!statement) throw new Error(`templates/runtime/${file}.ts does not declare ${name}.`);
  const { text } = statement.getSourceFile();
  const modifiers = ts.canHaveModifiers(statement) ? (ts.getModifiers(statement) ?? []) : [];
  const cuts: { node: Ts.Node; meaning: string | Reference | undefined }[] = modifiers
    .filter(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)
    .map((node) => ({ node, meaning: "" }));
  const visit = (node: Ts.Node): void => {
    const meaning =
      ts.isIdentifier(node) && !isLabel(node, statement) && meaningOf(file, node.text);
    if (meaning) cuts.push({ node, meaning: node.getText() === name ? undefined : meaning });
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
    define(ownName) {
      let at = statement.getStart(undefined, true);
      const pieces = cuts.flatMap(({ node, meaning }) => {
        const before = text.slice(at, node.getStart());
        at = node.end;
        return [before, meaning ?? ownName];
      });
      return new Code([...pieces, text.slice(at, statement.end)]);
    },
  };
}

export function runtimeDeclaration({
  file,
  name,
}: {
  readonly file: string;
  readonly name: string;
}): Declaration {
  const { declarations } = fileNamed(file);
  const declaration = declarations.get(name) ?? declarationOf(file, name);
  declarations.set(name, declaration);
  return declaration;
}
