import { compileFunction } from "node:vm";
import type { Code } from "../../templates/code/code.ts";
import { compiler } from "../common/compiler.ts";
import { Linker } from "./linker.ts";

/** The body of a function that gives an expression from the templates, with the helpers that it uses. */
export function scriptOf(expression: Code): string {
  const linker = new Linker([], { importPath: (from) => from });
  const result = linker.render(expression);
  const { setup, helpers } = linker.sections;
  const ts = compiler();
  const script = ts.transpile([...setup, ...helpers, `const evaluated = ${result};`].join("\n"), {
    target: ts.ScriptTarget.ES2022,
  });
  return `${script}\nreturn evaluated;`;
}

/** The value of such an expression, which must call none of the user's code. */
export const evaluate = <Value>(expression: Code): Value =>
  compileFunction(scriptOf(expression))() as Value;
