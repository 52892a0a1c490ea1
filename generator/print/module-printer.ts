import { printStructure, StructureKind, VariableDeclarationKind } from "ts-morph";
import { Code, type Declaration, type Reference, type Section } from "../../templates/code/code.ts";
import type { ClassDefinition, Export } from "../../templates/code/declarations.ts";
import { NAMES_IN_USE } from "../../templates/code/reserved-names.ts";
import { doc, nameAllocator, pascalCase, quote } from "../../templates/code/text.ts";
import { classStructure, docsOf } from "./structures.ts";

/** Stands for a helper's own name until it is known whether the helper is new. */
const OWN_NAME = "\0";

/** The top-level statements of a module. `importPath` turns a schema's `from` into a specifier. */
export const printModule = (
  exports: readonly Export[],
  importPath: (from: string) => string,
): string[] => new ModulePrinter(exports, importPath).print();

/** Names every declaration, and emits those that the exports reach. */
class ModulePrinter {
  readonly #exports: readonly Export[];
  readonly #importPath: (from: string) => string;
  readonly #claim: (hint: string) => string;
  readonly #localNames = new Map<string, string>();
  readonly #declared = new Map<Declaration, string>();
  readonly #helperNames = new Map<string, string>();
  readonly #imported = new Map<string, string>();
  readonly #imports: string[] = [];
  readonly #sections: Record<Section, string[]> = { setup: [], body: [], helpers: [] };
  #pendingClasses: { name: string; declaration: Declaration }[] = [];

  constructor(exports: readonly Export[], importPath: (from: string) => string) {
    this.#exports = exports;
    this.#importPath = importPath;
    this.#claim = nameAllocator([...NAMES_IN_USE, ...exports.map(({ name }) => name)]);
    for (const { name } of exports) {
      // Variables in templates are in lower case, so such a name could be hidden, as a global could by it.
      const clashes = NAMES_IN_USE.has(name) || !/^\p{Lu}/u.test(name);
      this.#localNames.set(name, clashes ? this.#claim(`${name}_`) : name);
    }
  }

  print(): string[] {
    const types: string[] = [];
    for (const item of this.#exports) {
      const statement = this.#printExport(item);
      const support = this.#printPendingClasses();
      if (item.is === "type" || item.is === "interface") types.push(statement);
      // A constant is made at once, and so after its class.
      else
        this.#sections.body.push(
          ...(item.is === "const" ? [...support, statement] : [statement, ...support]),
        );
    }
    const renamed = this.#exports
      .filter(({ name }) => this.#localNames.get(name) !== name)
      .map(
        ({ name, is }) =>
          `${is === "type" || is === "interface" ? "type " : ""}${this.#localNames.get(name)} as ${name}`,
      );
    const { setup, body, helpers } = this.#sections;
    const exportList = renamed.length > 0 ? `export { ${renamed.join(", ")} };` : "";
    return [this.#imports.join("\n"), ...types, ...setup, ...body, ...helpers, exportList].filter(
      Boolean,
    );
  }

  #printExport(item: Export): string {
    const name = this.#localNames.get(item.name) ?? item.name;
    const isExported = name === item.name;
    if (item.is === "class")
      return printStructure(classStructure(name, item.definition, isExported, this.#render));
    const type = this.#render(item.type);
    const docs = docsOf(item.docs);
    if (item.is === "const") {
      const declarations = [{ name, type, initializer: this.#render(item.initial) }];
      return printStructure({
        kind: StructureKind.VariableStatement,
        declarationKind: VariableDeclarationKind.Const,
        isExported,
        docs,
        declarations,
      });
    }
    if (item.is === "type")
      return printStructure({ kind: StructureKind.TypeAlias, name, isExported, docs, type });
    const comment = item.docs === undefined ? "" : `${this.#render(doc(item.docs))}\n`;
    return `${comment}${isExported ? "export " : ""}interface ${name} ${type}`;
  }

  #printPendingClasses(): string[] {
    const printed: string[] = [];
    // Printing one may add more.
    for (const { name, declaration } of this.#pendingClasses) {
      const definition = declaration.define(new Code([name])) as ClassDefinition;
      printed.push(printStructure(classStructure(name, definition, false, this.#render)));
    }
    this.#pendingClasses = [];
    return printed;
  }

  readonly #render = (code: Code): string => {
    let text = "";
    for (const piece of code.pieces) {
      text +=
        typeof piece === "string"
          ? piece
          : piece instanceof Code
            ? this.#render(piece)
            : this.#nameOf(piece);
    }
    return text;
  };

  #nameOf(reference: Reference): string {
    if (reference.to === "export") return this.#localNames.get(reference.name) ?? reference.name;
    if (reference.to === "import") return this.#import(reference);
    const { declaration } = reference;
    let name = this.#declared.get(declaration);
    if (name === undefined) {
      if (declaration.section === "body")
        this.#pendingClasses.push({ name: (name = this.#claim(declaration.hint)), declaration });
      else name = this.#helper(declaration);
      this.#declared.set(declaration, name);
    }
    return name;
  }

  /** Helpers with the same text are one helper. */
  #helper({ hint, section, define }: Declaration): string {
    const text = this.#render(define(new Code([OWN_NAME])) as Code);
    let name = this.#helperNames.get(text);
    if (name === undefined) {
      this.#helperNames.set(text, (name = this.#claim(hint)));
      this.#sections[section].push(text.replaceAll(OWN_NAME, name));
    }
    return name;
  }

  #import({ from, name, isType }: Extract<Reference, { to: "import" }>): string {
    const path = quote(this.#importPath(from));
    const key = `${isType} ${name} ${path}`;
    let local = this.#imported.get(key);
    if (local === undefined) {
      // A prefix keeps a function called `hash` or `key` from being hidden by a variable.
      const keepsName =
        isType && /^[A-Z]/.test(name) && !this.#localNames.has(name) && !NAMES_IN_USE.has(name);
      this.#imported.set(
        key,
        (local = this.#claim(keepsName ? name : `${isType ? "User" : "user"}${pascalCase(name)}`)),
      );
      this.#imports.push(
        `import ${isType ? "type " : ""}{ ${local === name ? name : `${name} as ${local}`} } from ${path};`,
      );
    }
    return local;
  }
}
