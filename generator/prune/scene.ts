import { basename, resolve } from "node:path";
import { ts } from "ts-morph";
import { hasBanner } from "../project/banner.ts";
import { stemOf } from "../project/job.ts";
import { realPathOf } from "../common/paths.ts";
import type { Findings, TextFile, Tracked } from "./needs.ts";
import { isPrimitive } from "./types.ts";

/** Who wrote a file: the language or a platform, an installed package, monocon or the user. */
export type Origin = "builtin" | "package" | "generated" | "own";

export const reasonAt = <Words extends readonly string[]>(
  node: ts.Node,
  ...words: Words
): readonly [TextFile, number, ...Words] => [node.getSourceFile(), node.getStart(), ...words];

const nameOf = (path: string): string => stemOf(basename(path));

/** One program, with the classes of the containers found in it. */
export class Scene {
  readonly checker: ts.TypeChecker;
  readonly findings: Findings;
  /** The class of each container, and any copy that a build has made of it. */
  readonly classes = new Map<ts.Symbol, Tracked>();
  readonly #origins = new Map<ts.SourceFile, Origin>();
  /** Those that were asked for. The compiler would work each out anew. */
  readonly types = new Map<ts.Node, ts.Type>();

  constructor(program: ts.Program, findings: Findings, generated: ReadonlySet<string>) {
    this.checker = program.getTypeChecker();
    this.findings = findings;
    for (const file of program.getSourceFiles())
      this.#origins.set(
        file,
        program.isSourceFileDefaultLibrary(file) ? "builtin" : this.#read(file, generated),
      );
  }

  #read(file: ts.SourceFile, generated: ReadonlySet<string>): Origin {
    const path = realPathOf(resolve(file.fileName));
    if (!generated.has(path) && /[\\/]node_modules[\\/]/.test(path))
      return /[\\/]@types[\\/]node[\\/]/.test(path) ? "builtin" : "package";
    const isGenerated = generated.has(path) || hasBanner(file.text);
    const module = this.checker.getSymbolAtLocation(file);
    // A build may have copied the module, or bundled its declarations with others.
    for (const container of this.findings.containers) {
      const mayBeCopy = isGenerated
        ? nameOf(path) === nameOf(container.declaredIn)
        : file.isDeclarationFile;
      if (!module || (generated.has(path) ? path !== container.declaredIn : !mayBeCopy)) continue;
      const exported = this.checker.tryGetMemberInModuleExports(container.name, module);
      // Both a class and a constant table have a type whose symbol is a class.
      const symbol = exported && this.checker.getTypeOfSymbol(exported).getSymbol();
      if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) continue;
      this.classes.set(symbol, container);
      for (const { flags, name } of symbol.members?.values() ?? [])
        if (flags & ts.SymbolFlags.SetAccessor) container.setters.push(name);
    }
    return isGenerated ? "generated" : "own";
  }

  filesOf(...origins: Origin[]): ts.SourceFile[] {
    return [...this.#origins].flatMap(([file, origin]) => (origins.includes(origin) ? file : []));
  }

  typeOf(node: ts.Node): ts.Type {
    const type = this.types.get(node) ?? this.checker.getTypeAtLocation(node);
    this.types.set(node, type);
    return type;
  }

  isOwnModule(name: ts.Node): boolean {
    const file = this.checker.getSymbolAtLocation(name)?.declarations?.find(ts.isSourceFile);
    return file !== undefined && /own|generated/.test(this.originOf(file));
  }

  exportsOf(file: ts.SourceFile): [name: string, type: ts.Type][] {
    const module = this.checker.getSymbolAtLocation(file);
    const named = module ? this.checker.getTypeOfSymbol(module).getProperties() : [];
    const all = named.map((each): [string, ts.Type] => [
      each.name,
      this.checker.getTypeOfSymbol(each),
    ]);
    for (const { expression } of file.statements.filter(ts.isExpressionStatement))
      if (/^(module\.)?exports\b/.test(expression.getText()))
        all.push(["default", this.typeOf(expression)]);
    return all.filter(([, type]) => !isPrimitive(type));
  }

  originOf(node: ts.Node): Origin {
    return this.#origins.get(node.getSourceFile()) ?? "own";
  }

  /** Whether only the language or packages declare it. */
  isForeign(symbol: ts.Symbol | undefined): boolean {
    const isTheirs = (node: ts.Node): boolean => /builtin|package/.test(this.originOf(node));
    return symbol?.declarations?.every(isTheirs) ?? false;
  }
}
