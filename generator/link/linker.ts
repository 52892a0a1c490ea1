import {
  Code,
  Data,
  type Declaration,
  type Demand,
  type Reference,
  type Section,
} from "../../templates/code/code.ts";
import { NAMES_IN_USE } from "../../templates/code/reserved-names.ts";
import { nameAllocator, pascalCase, quote, titleOf } from "../../templates/code/text.ts";
import { runtimeDeclaration } from "./runtime.ts";

/** Stands for a helper's own name until it is known whether the helper is new. */
const OWN_NAME = "\0";

export interface PendingClass {
  readonly name: string;
  readonly declaration: Declaration;
}

/** What a fragment asks of the classes around it. */
export interface Uses {
  /** The members that it names, of whatever object. */
  readonly members: Set<string>;
  /** Those that the helpers that it names use of a table. */
  readonly demands: Set<Demand>;
  /** Its text with no name and nothing from a schema in it. */
  skeleton: string;
}

export interface LinkerOptions {
  /** Turns a schema's `from` into a specifier. */
  readonly importPath: (from: string) => string;
  /** The type parameters of the classes. */
  readonly parameters?: readonly string[];
  /** Whether every field is printed with its type. */
  readonly typesEveryField?: boolean;
}

const noUses = (): Uses => ({ members: new Set(), demands: new Set(), skeleton: "" });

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
  /** The names of the classes whose role is `light`. */
  readonly lightClasses = new Set<string>();
  readonly typesEveryField: boolean;
  /** The export that is being printed. It sets a name apart that another export has taken. */
  owner = "";
  #uses = noUses();
  readonly #importPath: (from: string) => string;
  readonly #claim: (hint: string, otherwise?: string) => string;
  readonly #localNames = new Map<string, string>();
  readonly #declared = new Map<Declaration, { name: string; demands: Iterable<Demand> }>();
  readonly #helperNames = new Map<string, string>();
  readonly #imported = new Map<string, string>();

  constructor(
    exportNames: readonly string[],
    { importPath, parameters = [], typesEveryField = false }: LinkerOptions,
  ) {
    this.typesEveryField = typesEveryField;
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
    const uses = this.#uses;
    for (const name of code.uses) uses.members.add(name);
    let text = "";
    for (const piece of code.pieces) {
      if (piece instanceof Code) text += this.render(piece);
      else {
        uses.skeleton += typeof piece === "string" && !(code instanceof Data) ? piece : "$";
        text += typeof piece === "string" ? piece : this.#nameOf(piece);
      }
    }
    return text;
  };

  /** Renders `code`, and tells what it uses. */
  renderWithUses(code: Code): { text: string; uses: Uses } {
    const outer = this.#uses;
    const uses = (this.#uses = noUses());
    const text = this.render(code);
    this.#uses = outer;
    return { text, uses };
  }

  #nameOf(reference: Reference): string {
    if (reference.to === "export") return this.localName(reference.name);
    if (reference.to === "import") return this.#import(reference);
    if (reference.to === "obvious type")
      return this.typesEveryField ? `: ${this.render(reference.annotation)}` : "";
    if (reference.to === "nowhere")
      throw new Error(`A member of ${this.owner} must have "${reference.need}" among its needs.`);
    const declaration =
      reference.to === "runtime" ? runtimeDeclaration(reference) : reference.declaration;
    const known =
      this.#declared.get(declaration) ??
      (declaration.section === "body" ? this.#class(declaration) : this.#helper(declaration));
    this.#declared.set(declaration, known);
    for (const demand of known.demands) this.#uses.demands.add(demand);
    return known.name;
  }

  #class(declaration: Declaration): { name: string; demands: Demand[] } {
    const name = this.#claim(declaration.hint, `${declaration.hint}Class`);
    this.pendingClasses.push({ name, declaration });
    return { name, demands: [] };
  }

  /** Helpers with the same text are one helper. */
  #helper({ hint, section, define, isAmbient, demands = [] }: Declaration): {
    name: string;
    demands: Demand[];
  } {
    const { text, uses } = this.renderWithUses(define(new Code([OWN_NAME])) as Code);
    let name = this.#helperNames.get(text);
    if (name === undefined) {
      const otherwise = `${hint}For${titleOf(this.owner)}`;
      this.#helperNames.set(text, (name = isAmbient ? hint : this.#claim(hint, otherwise)));
      this.sections[section].push(text.replaceAll(OWN_NAME, name));
    }
    // A helper that takes a table keeps the members that it names.
    const named = /\(\s*table: /.test(uses.skeleton) ? [...uses.members] : [];
    const own = named.map((member) => ({ name: member, isOptional: true }));
    return { name, demands: [...demands, ...uses.demands, ...own] };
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
