import { ts } from "ts-morph";

const compilerOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  verbatimModuleSyntax: true,
  strict: true,
  newLine: ts.NewLineKind.LineFeed,
};

/** The compiler drops blank lines: this parts top-level statements, and methods, again. */
const statementsOf = (text: string): string[] =>
  text
    .replace(/^ {4}\}\n(?= {4}[^\s}])(?! {4}(else|catch|finally)\b)/gm, "$&\n")
    .split(/(?<=^[}\]].*|^\S.*;)\n(?=\S)(?!import )/m);

export const toJavaScript = (typeScript: string): string[] =>
  statementsOf(ts.transpileModule(typeScript, { compilerOptions }).outputText);

export const toDeclarations = (typeScript: string): string[] =>
  statementsOf(ts.transpileDeclaration(typeScript, { compilerOptions }).outputText);
