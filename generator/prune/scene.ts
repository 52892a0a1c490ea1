import { resolve } from "node:path";
import { ts } from "ts-morph";
import { hasBanner } from "../files/banner.ts";
import { realPathOf } from "../files/links.ts";

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly source?: string;
}

/** A container, and what the program has been seen to do with it. */
export interface Tracked {
  readonly name: string;
  /** The real path of the file that declares it. */
  readonly declaredIn: string;
  /** Those of the whole class. */
  readonly members: readonly string[];
  readonly used: Set<string>;
  isMentioned: boolean;
  /** The first place at which it was lost from sight. */
  lost?: Place & { readonly how: string };
}

/** Who wrote a file: the language or a platform, an installed package, monocon or the user. */
export type Origin = "builtin" | "package" | "generated" | "own";

export function placeOf(file: ts.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const [source = ""] = file.text.slice(position - character).split(/\r|\n/, 1);
  return { file: resolve(file.fileName), line: line + 1, column: character + 1, source };
}

/** One program, with the classes of the containers found in it. */
export class Scene {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly #origins = new Map<ts.SourceFile, Origin>();
  readonly #classes = new Map<ts.Node, Tracked>();

  constructor(program: ts.Program, containers: readonly Tracked[], generated: ReadonlySet<string>) {
    this.program = program;
    this.checker = program.getTypeChecker();
    for (const file of program.getSourceFiles()) {
      const path = realPathOf(resolve(file.fileName));
      const foreign = /[\\/]node_modules[\\/]/.test(path) ? "package" : "own";
      const origin = program.isSourceFileDefaultLibrary(file) ? "builtin" : foreign;
      this.#origins.set(file, generated.has(path) || hasBanner(file.text) ? "generated" : origin);
      for (const container of containers)
        if (container.declaredIn === path) this.#findClass(file, container);
    }
  }

  #findClass(file: ts.SourceFile, container: Tracked): void {
    const module = this.checker.getSymbolAtLocation(file);
    const symbol = module && this.checker.tryGetMemberInModuleExports(container.name, module);
    // Both a class and a constant table have a type whose symbol is a class.
    const declaration = symbol && this.checker.getTypeOfSymbol(symbol).symbol?.valueDeclaration;
    if (declaration) this.#classes.set(declaration, container);
  }

  get ownFiles(): ts.SourceFile[] {
    return [...this.#origins].flatMap(([file, origin]) => (origin === "own" ? file : []));
  }

  get containers(): Tracked[] {
    return [...new Set(this.#classes.values())];
  }

  originOf(node: ts.Node): Origin {
    return this.#origins.get(node.getSourceFile()) ?? "own";
  }

  /** Whether only the language or packages declare it. */
  isForeign(symbol: ts.Symbol | undefined): boolean {
    const isTheirs = (node: ts.Node): boolean => /builtin|package/.test(this.originOf(node));
    return symbol?.declarations?.every(isTheirs) ?? false;
  }

  isBuiltin({ symbol }: ts.Type): boolean {
    return (
      (symbol as ts.Symbol | undefined)?.declarations?.some(
        (node) => this.originOf(node) === "builtin",
      ) ?? false
    );
  }

  /** The container whose class `symbol` is, or is a member of. */
  containerOf(symbol: ts.Symbol | undefined): Tracked | undefined {
    const [node] = symbol?.declarations ?? [];
    return node && (this.#classes.get(node) ?? this.#classes.get(node.parent));
  }
}
