import type { Export } from "../../templates/code/declarations.ts";
import { doc } from "../../templates/code/text.ts";
import { printClasses } from "./classes.ts";
import { Linker, type LinkerOptions } from "../link/linker.ts";

const isType = ({ is }: Export): boolean => is === "type" || is === "interface";

const parametersIn = (item: Export): readonly string[] =>
  (item.is === "class"
    ? item.definition.typeParameters
    : item.is === "const"
      ? undefined
      : item.typeParameters) ?? [];

/** The top-level statements of a module, and the names of its light classes. */
export function printModule(
  exports: readonly Export[],
  options: Omit<LinkerOptions, "parameters">,
): { statements: string[]; lightClasses: ReadonlySet<string> } {
  const linker = new Linker(
    exports.map(({ name }) => name),
    { ...options, parameters: exports.flatMap(parametersIn) },
  );
  const printed = exports.map((item) => ({ item, ...printWithSupport(item, linker) }));

  const textsOf = (...kinds: Export["is"][]): string[] =>
    printed.filter(({ item }) => kinds.includes(item.is)).map(({ text }) => text);
  const renamed = exports
    .filter(({ name }) => linker.localName(name) !== name)
    .map((item) => `${isType(item) ? "type " : ""}${linker.localName(item.name)} as ${item.name}`);
  const { types, bases, setup, helpers } = linker.sections;
  const statements = [
    linker.imports.join("\n"),
    ...textsOf("type", "interface"),
    ...types,
    bases.join("\n"),
    ...textsOf("class"),
    ...printed.flatMap(({ support }) => support),
    ...setup,
    ...helpers,
    // A constant is made at once, and so after all that it needs.
    ...textsOf("const"),
    renamed.length > 0 ? `export { ${renamed.join(", ")} };` : "",
  ].filter(Boolean);
  return { statements, lightClasses: linker.lightClasses };
}

function printValue(item: Exclude<Export, { is: "class" }>, { render, localName }: Linker): string {
  const name = localName(item.name);
  const isExported = name === item.name;
  const head = `${item.docs === undefined ? "" : `${render(doc(item.docs))}\n`}${isExported ? "export " : ""}${item.is} ${name}`;
  if (item.is === "const") return `${head}: ${render(item.type)} = ${render(item.initial)};`;
  const parameters =
    item.typeParameters.length > 0
      ? `<${item.typeParameters.map((parameter) => `${parameter} = unknown`).join(", ")}>`
      : "";
  return item.is === "type"
    ? `${head}${parameters} = ${render(item.type)};`
    : `${head}${parameters} ${render(item.type)}`;
}

/** An export, and the classes that serve it. */
function printWithSupport(item: Export, linker: Linker): { text: string; support: string[] } {
  linker.owner = item.name;
  const name = linker.localName(item.name);
  const value = item.is === "class" ? [] : [printValue(item, linker)];
  const roots =
    item.is === "class"
      ? [{ name, definition: item.definition, isExported: name === item.name }]
      : [];
  const [text = "", ...support] = [...value, ...printClasses(roots, linker)];
  return { text, support };
}
