import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type * as TsMorph from "ts-morph";
import type { Code } from "../../templates/code/code.ts";
import { Linker } from "./linker.ts";

/** The value of an expression from the templates, with the helpers that it uses. It must call none of the user's code. */
export function evaluate<Value>(expression: Code): Value {
  const linker = new Linker([], (from) => from);
  const result = linker.render(expression);
  const { setup, helpers } = linker.sections;
  // Loaded only now, since it is slow to load and most schemas are checked without it.
  const { ts } = createRequire(import.meta.url)("ts-morph") as typeof TsMorph;
  const script = ts.transpile([...setup, ...helpers, `const evaluated = ${result};`].join("\n"), {
    target: ts.ScriptTarget.ES2022,
  });
  return compileFunction(`${script}\nreturn evaluated;`)() as Value;
}
