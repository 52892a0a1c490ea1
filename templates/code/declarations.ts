import type { UserExport } from "../plan.ts";
import { Code, type Declaration } from "./code.ts";

/** Parameter types by name. A name may be written `x?`, `...xs` or `x = 1`. */
export type Parameters = Readonly<Record<string, Code>>;

export interface Signature {
  readonly docs?: string;
  readonly typeParameters?: readonly string[];
  readonly parameters?: Parameters;
  readonly returns?: Code;
}

export interface Method extends Signature {
  readonly name: string;
  readonly is?: readonly (
    "static" | "get" | "set" | "async" | "generator" | "override" | "private"
  )[];
  readonly overloads?: readonly Signature[];
  /** Set on a method of `Map` or `Set`, from which a generic function infers the key and the value. */
  readonly isInferredFrom?: boolean;
  /** Set where programs have always seen all that it takes through `Parameters`. */
  readonly hasOneSignature?: boolean;
  readonly body: Code;
  /** Set by a feature whose member takes the place of the kind's own. */
  readonly replaces?: boolean;
}

export interface Field {
  readonly docs?: string;
  readonly name: string;
  readonly is?: readonly ("static" | "readonly" | "protected")[];
  readonly type?: Code;
  readonly initial?: Code;
}

export type Member = Method | Field;

/** Members may come in nested lists, with `false` or `undefined` for one that is left out. */
export type Members = Member | false | undefined | readonly Members[];

export interface ClassDefinition {
  readonly docs?: string;
  readonly typeParameters?: readonly string[];
  readonly extends?: Code;
  /**
   * Whether only generated code holds its instances, so that a member that nothing uses can go, as
   * a private member always can.
   */
  readonly isInternal?: boolean;
  readonly members: Members;
}

const declare = (declaration: Declaration): Code => new Code([{ to: "declaration", declaration }]);

/**
 * A module-level function. It is emitted if it is used, and once however often it is made. Write one
 * that a lookup calls as a `const`: V8 checks on every call that a `function` was not reassigned.
 */
export const helper = (hint: string, define: (name: Code) => Code): Code =>
  declare({ hint, section: "helpers", define });

/** A module-level constant or type. It must have no effect that a bundler would keep. */
export const setup = (hint: string, define: (name: Code) => Code): Code =>
  declare({ hint, section: "setup", define });

/** A type that the API speaks. A reader meets these first. */
export const apiType = (hint: string, define: (name: Code) => Code): Code =>
  declare({ hint, section: "types", define });

/** What a class extends, and so must exist before it. */
export const baseClass = (hint: string, define: (name: Code) => Code): Code =>
  declare({ hint, section: "bases", define });

/** A class whose instances users hold. Only its type is exported. */
export const visibleClass = (hint: string, define: (name: Code) => ClassDefinition): Code =>
  declare({ hint, section: "body", exportsType: true, define });

/** A class that only generated code sees. */
export const internalClass = (hint: string, define: (name: Code) => ClassDefinition): Code =>
  supportClass(hint, (name) => ({ ...define(name), isInternal: true }));

/** A class that serves one container and is not exported. */
export const supportClass = (hint: string, define: (name: Code) => ClassDefinition): Code =>
  declare({ hint, section: "body", define });

/** A declaration in `templates/runtime/${file}.ts`. The printer takes it from there, with all that it refers to. */
export const runtime = (file: string, name: string): Code =>
  new Code([{ to: "runtime", file, name }]);

/** A type or container of the schema. */
export const exported = (name: string): Code => new Code([{ to: "export", name }]);

export const userFunction = ({ from, name }: UserExport): Code =>
  new Code([{ to: "import", from, name, isType: false }]);

export const userType = ({ from, name }: UserExport): Code =>
  new Code([{ to: "import", from, name, isType: true }]);

/** What a module exports under one name of the schema. */
export type Export = { readonly name: string } & (
  | { readonly is: "class"; readonly definition: ClassDefinition }
  | {
      readonly is: "type" | "interface";
      readonly docs?: string;
      readonly typeParameters: readonly string[];
      readonly type: Code;
    }
  | { readonly is: "const"; readonly docs: string; readonly type: Code; readonly initial: Code }
);
