import { Code, type Declaration, type Reference, type Section } from "../../templates/code/code.ts";
import { NAMES_IN_USE } from "../../templates/code/reserved-names.ts";
import { nameAllocator, pascalCase, quote } from "../../templates/code/text.ts";
import { runtimeDeclaration } from "./runtime.ts";

/** Stands for a helper's own name until it is known whether the helper is new. */
const OWN_NAME = "\0";

export interface PendingClass {
  readonly name: string;
  readonly declaration: Declaration;
}

/** Turns code into text: it names every declaration and import, and gathers those that were reached. */
export class Linker {
  readonly imports: string[] = [];
  readonly sections: Record<Section, string[]> = {
    types: [],
    bases: [],
    body: [],
    setup: [],
    helpers: [],
  };
  /** Classes that were named and are still to be printed. */
  readonly pendingClasses: PendingClass[] = [];
  /** Gathers the members that are used. Absent inside a helper, whose uses are not of a class's members. */
  #uses: Set<string> | undefined;
  readonly #importPath: (from: string) => string;
  readonly #claim: (hint: string) => string;
  readonly #localNames = new Map<string, string>();
  readonly #declared = new Map<Declaration, string>();
  readonly #helperNames = new Map<string, string>();
  readonly #imported = new Map<string, string>();

  /** `importPath` turns a schema's `from` into a specifier, and `parameters` are the type parameters of the classes. */
  constructor(
    exportNames: readonly string[],
    importPath: (from: string) => string,
    parameters: readonly string[] = [],
  ) {
    const inUse = new Set([...NAMES_IN_USE, ...parameters]);
    this.#importPath = importPath;
    this.#claim = nameAllocator([...inUse, ...exportNames]);
    for (const name of exportNames) {
      // Variables in templates are in lower case, so such a name could be hidden, as a global could by it.
      const clashes = inUse.has(name) || !/^\p{Lu}/u.test(name);
      this.#localNames.set(name, clashes ? this.#claim(`${name}_`) : name);
    }
  }

  readonly localName = (exportName: string): string =>
    this.#localNames.get(exportName) ?? exportName;

  readonly render = (code: Code): string => {
    for (const name of code.uses) this.#uses?.add(name);
    let text = "";
    for (const piece of code.pieces) {
      text +=
        typeof piece === "string"
          ? piece
          : piece instanceof Code
            ? this.render(piece)
            : this.#nameOf(piece);
    }
    return text;
  };

  /** Renders `code`, and tells which members it uses. */
  renderWithUses(code: Code): { text: string; uses: ReadonlySet<string> } {
    const uses = (this.#uses = new Set<string>());
    const text = this.render(code);
    this.#uses = undefined;
    return { text, uses };
  }

  #nameOf(reference: Reference): string {
    if (reference.to === "export") return this.localName(reference.name);
    if (reference.to === "import") return this.#import(reference);
    const declaration =
      reference.to === "runtime" ? runtimeDeclaration(reference) : reference.declaration;
    let name = this.#declared.get(declaration);
    if (name === undefined) {
      name =
        declaration.section === "body" ? this.#claim(declaration.hint) : this.#helper(declaration);
      if (declaration.section === "body") this.pendingClasses.push({ name, declaration });
      this.#declared.set(declaration, name);
    }
    return name;
  }

  /** Helpers with the same text are one helper. */
  #helper({ hint, section, define, isAmbient }: Declaration): string {
    const uses = this.#uses;
    this.#uses = undefined;
    const text = this.render(define(new Code([OWN_NAME])) as Code);
    this.#uses = uses;
    let name = this.#helperNames.get(text);
    if (name === undefined) {
      this.#helperNames.set(text, (name = isAmbient ? hint : this.#claim(hint)));
      this.sections[section].push(text.replaceAll(OWN_NAME, name));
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
      local = this.#claim(keepsName ? name : `${isType ? "User" : "user"}${pascalCase(name)}`);
      this.#imported.set(key, local);
      this.imports.push(
        `import ${isType ? "type " : ""}{ ${local === name ? name : `${name} as ${local}`} } from ${path};`,
      );
    }
    return local;
  }
}
