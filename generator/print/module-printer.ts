import { printStructure } from "ts-morph";
import { Code } from "../../templates/code/code.ts";
import type { ClassDefinition, Export, Member } from "../../templates/code/declarations.ts";
import { flatten } from "../../templates/code/members.ts";
import { doc } from "../../templates/code/text.ts";
import { Linker, type PendingClass } from "./linker.ts";
import { classStructure } from "./structures.ts";

const isType = ({ is }: Export): boolean => is === "type" || is === "interface";

const parametersIn = (item: Export): readonly string[] =>
  (item.is === "class"
    ? item.definition.typeParameters
    : item.is === "const"
      ? undefined
      : item.typeParameters) ?? [];

/** The top-level statements of a module. `importPath` turns a schema's `from` into a specifier. */
export function printModule(
  exports: readonly Export[],
  importPath: (from: string) => string,
): string[] {
  const linker = new Linker(
    exports.map(({ name }) => name),
    importPath,
    exports.flatMap(parametersIn),
  );
  const printed = exports.map((item) => {
    const text = printExport(item, linker);
    return { item, text, support: printSupport(text, linker) };
  });
  const textsOf = (...kinds: Export["is"][]): string[] =>
    printed.filter(({ item }) => kinds.includes(item.is)).map(({ text }) => text);
  const renamed = exports
    .filter(({ name }) => linker.localName(name) !== name)
    .map((item) => `${isType(item) ? "type " : ""}${linker.localName(item.name)} as ${item.name}`);
  const { types, bases, setup, helpers } = linker.sections;
  return [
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
}

function printExport(item: Export, { render, localName }: Linker): string {
  const name = localName(item.name);
  const isExported = name === item.name;
  if (item.is === "class")
    return printStructure(classStructure(name, item.definition, isExported, render));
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

/** The classes that `exportText` has named, each without the methods that nothing calls. */
function printSupport(exportText: string, linker: Linker): string[] {
  const classes: (PendingClass & { definition: ClassDefinition })[] = [];
  const reached = new Set<Member>();
  let text = exportText;
  for (let before = ""; before !== text;) {
    before = text;
    for (const pending of linker.pendingClasses.splice(0)) {
      const definition = pending.declaration.define(new Code([pending.name])) as ClassDefinition;
      classes.push({ ...pending, definition });
      text += printStructure(
        classStructure(pending.name, { ...definition, members: [] }, false, linker.render),
      );
    }
    for (const member of classes.flatMap(({ definition }) => flatten(definition.members))) {
      if (reached.has(member) || ("ifCalled" in member && !text.includes(`.${member.name}(`)))
        continue;
      reached.add(member);
      text += ` ${codeIn(member).map(linker.render).join(" ")}`;
    }
  }
  return classes.flatMap(({ name, declaration, definition }) => [
    printStructure(
      classStructure(
        name,
        {
          ...definition,
          members: flatten(definition.members).filter((member) => reached.has(member)),
        },
        false,
        linker.render,
      ),
    ),
    ...(declaration.exportsType ? [`export type { ${name} };`] : []),
  ]);
}

function codeIn(member: Member): Code[] {
  const pieces =
    "body" in member
      ? [...Object.values(member.parameters ?? {}), member.returns, member.body]
      : [member.type, member.initial];
  return pieces.filter((piece) => piece !== undefined);
}
