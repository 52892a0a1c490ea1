import { compileFunction } from "node:vm";
import type { Code } from "../../templates/code/code.ts";
import { compiler } from "../common/compiler.ts";
import { Linker } from "./linker.ts";

/** The value of an expression from the templates, with the helpers that it uses. It must call none of the user's code. */
export function evaluate<Value>(expression: Code): Value {
  const linker = new Linker([], { importPath: (from) => from });
  const result = linker.render(expression);
  const { setup, helpers } = linker.sections;
  const ts = compiler();
  const script = ts.transpile([...setup, ...helpers, `const evaluated = ${result};`].join("\n"), {
    target: ts.ScriptTarget.ES2022,
  });
  return compileFunction(`${script}\nreturn evaluated;`)() as Value;
}
