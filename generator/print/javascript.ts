import { ts } from "ts-morph";
import type { ModulePlan } from "../../templates/plan/index.ts";

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  verbatimModuleSyntax: true,
  strict: true,
  newLine: ts.NewLineKind.LineFeed,
};

/** The compiler drops blank lines: this parts top-level statements, and methods, again. */
function statementsOf(text: string): string[] {
  const lines = text
    .replace(/^ {4}\}\n(?= {4}[^\s}])(?! {4}(else|catch|finally)\b)/gm, "$&\n")
    .split("\n");
  const ends = (line: string): boolean =>
    /^[}\]]/.test(line) || (/^\S./.test(line) && line.endsWith(";"));
  const statements: string[][] = [[]];
  for (const [at, line] of lines.entries()) {
    if (/^(?!import )\S/.test(line) && ends(lines[at - 1] ?? "")) statements.push([]);
    statements.at(-1)?.push(line);
  }
  return statements.map((each) => each.join("\n"));
}

export function toJavaScript(
  typeScript: string,
  isCommonJs: boolean,
  target: ModulePlan["target"],
): string[] {
  const commonJs = {
    module: ts.ModuleKind.CommonJS,
    verbatimModuleSyntax: false,
    esModuleInterop: true,
  };
  const { outputText } = ts.transpileModule(typeScript, {
    compilerOptions: {
      ...compilerOptions,
      ...(isCommonJs && commonJs),
      ...(target === "es2020" && { target: ts.ScriptTarget.ES2020 }),
    },
  });
  // The compiler's marker is read-only, and an export of that name does its job.
  return statementsOf(
    /^exports\.__esModule = /m.test(outputText)
      ? outputText.replace(/^Object\.defineProperty\(exports, "__esModule".*\n/m, "")
      : outputText,
  );
}

/** The library that declarations are made with lacks these, and would declare their methods twice. */
const SYMBOLS = `
declare global {
  interface SymbolConstructor {
    readonly iterator: unique symbol;
    readonly asyncIterator: unique symbol;
  }
}`;

export const toDeclarations = (typeScript: string): string[] =>
  statementsOf(
    ts.transpileDeclaration(typeScript + SYMBOLS, { compilerOptions }).outputText,
  ).filter((statement) => !statement.startsWith("declare global"));
