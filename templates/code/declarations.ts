import type { UserExport } from "../plan/index.ts";
import { Code, code, type Declaration } from "./code.ts";
import type { RuntimeNames } from "./runtime-names.ts";

/** Parameter types by name. A name may be written `x?`, `...xs` or `x = 1`. */
export type Parameters = Readonly<Record<string, Code>>;

export interface Signature {
  readonly docs?: string;
  readonly typeParameters?: readonly string[];
  readonly parameters?: Parameters;
  readonly returns?: Code;
}

/**
 * What a member asks of its table. It takes entries out (`removal`), goes over them (`order`), keeps its place
 * while the user's code runs (`walks`), counts those before one (`ranks`), listens to a cache (`evictions`),
 * changes its capacity (`resizing`), or shows the `layout`, which must then be that of the whole class.
 */
export type Need = "removal" | "order" | "walks" | "ranks" | "evictions" | "resizing" | "layout";

export interface Method extends Signature {
  readonly name: string;
  /** What a schema calls a private member that is there only for the sake of that name. */
  readonly listedAs?: string;
  /** Those of the members that it calls too. One that is left out makes the linker refuse the class. */
  readonly needs?: readonly Need[];
  /** Set on a write that is worth a check of its own, with no call, if it is the only one that is listed. */
  readonly isHotWrite?: boolean;
  /** Whether, in a cache with `ttl`, it first removes what has expired. By default only a public member does. */
  readonly readsClock?: boolean;
  readonly is?: readonly (
    "static" | "get" | "set" | "async" | "generator" | "override" | "private"
  )[];
  readonly overloads?: readonly Signature[];
  readonly body: Code;
  /** Set by a feature whose member takes the place of the kind's own. */
  readonly replaces?: boolean;
}

export interface Field {
  readonly docs?: string;
  readonly name: string;
  readonly is?: readonly ("static" | "readonly" | "protected")[];
  readonly type: Code;
  /** Set where `initial` shows the type, which is then printed only if the two are parted. */
  readonly isTypeObvious?: boolean;
  readonly initial?: Code;
}

export type Member = Method | Field;

/** Members may come in nested lists, with `false` or `undefined` for one that is left out. */
export type Members = Member | false | undefined | readonly Members[];

export interface ClassDefinition {
  readonly docs?: string;
  readonly typeParameters?: readonly string[];
  readonly extends?: Code;
  /** For a container: what it extends, given all the members that it has or leaves out. */
  readonly baseFor?: (whole: readonly Member[]) => Code;
  /**
   * Whether only generated code holds its instances, so that a member that nothing uses can go, as
   * a private member always can.
   */
  readonly isInternal?: boolean;
  /** A `table` is what code means by that name. A `light` class is made so often that making it must cost little. */
  readonly role?: "table" | "light";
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

/** The class of a container's `#table`. */
export const tableClassOf = (hint: string, define: (name: Code) => ClassDefinition): Code =>
  internalClass(hint, (name) => ({ ...define(name), role: "table" }));

/** A class that serves one container and is not exported. */
export const supportClass = (hint: string, define: (name: Code) => ClassDefinition): Code =>
  declare({ hint, section: "body", define });

/** An export of `templates/runtime/${file}.ts`. The printer takes it from there, with all that it refers to. */
export const runtime = <File extends keyof RuntimeNames>(
  file: File,
  name: RuntimeNames[File],
): Code => new Code([{ to: "runtime", file, name }]);

/** `runtime` for one file. */
export const runtimeIn =
  <File extends keyof RuntimeNames>(file: File) =>
  (name: RuntimeNames[File]): Code =>
    runtime(file, name);

/** Stands for code that a table can give only to a member that has this need. */
export const lacking = (need: Need): Code => new Code([{ to: "nowhere", need }]);

/** A type or container of the schema. */
export const exported = (name: string): Code => new Code([{ to: "export", name }]);

export const userFunction = ({ from, name }: UserExport): Code =>
  new Code([{ to: "import", from, name, isType: false }]);

export function userType({ from, name, isSchema }: UserExport): Code {
  const imported = new Code([{ to: "import", from, name, isType: true }]);
  return isSchema ? code`${runtime("api/typing", "OutputOf")}<typeof ${imported}>` : imported;
}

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
