import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import type { ts as Ts } from "ts-morph";
import { compiler } from "../common/compiler.ts";

const PACKAGE = dirname(createRequire(import.meta.url).resolve("monocon/package.json"));

interface RuntimeFile {
  readonly statements: ReadonlyMap<string, Ts.Statement>;
  /** The file of each name that it imports. */
  readonly imports: ReadonlyMap<string, string>;
}

const files = new Map<string, RuntimeFile>();

export function variableOf(
  statement: Ts.Statement | undefined,
): Ts.VariableDeclaration | undefined {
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
      const { text } = statement.moduleSpecifier as Ts.StringLiteral;
      const from = posix.join(posix.dirname(file), text.replace(/\.ts$/, ""));
      for (const { name } of (statement.importClause?.namedBindings as Ts.NamedImports).elements)
        imports.set(name.text, from);
    } else {
      const { name } = variableOf(statement) ?? (statement as Ts.DeclarationStatement);
      statements.set(name?.getText() ?? "", statement);
    }
  }
  files.set(file, { statements, imports });
  return fileNamed(file);
}

export interface Declared {
  readonly file: string;
  readonly statement: Ts.Statement;
}

/** The statement that `name` means in `file`, which may have imported it. */
export function declared(file: string, name: string): Declared | undefined {
  const { statements, imports } = fileNamed(file);
  const [home, statement] = [imports.get(name), statements.get(name)];
  return home === undefined ? statement && { file, statement } : declared(home, name);
}

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "**": (left, right) => left ** right,
};

/** The value of a constant in capitals, if it is a number or is worked out from such constants. */
export function namedNumber(file: string, name: string): number | undefined {
  const ts = compiler();
  const home = /^[A-Z_]+$/.test(name) ? declared(file, name) : undefined;
  if (!home) return undefined;
  const valueOf = (node: Ts.Node | undefined): number => {
    if (!node) return NaN;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isIdentifier(node)) return namedNumber(home.file, node.text) ?? NaN;
    if (ts.isParenthesizedExpression(node)) return valueOf(node.expression);
    if (!ts.isBinaryExpression(node)) return NaN;
    return (
      OPERATORS[node.operatorToken.getText()]?.(valueOf(node.left), valueOf(node.right)) ?? NaN
    );
  };
  const value = valueOf(variableOf(home.statement)?.initializer);
  return value >= 0 ? value : undefined;
}
