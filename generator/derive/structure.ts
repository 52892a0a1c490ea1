import { ts } from "ts-morph";
import type { TypePlan } from "../../templates/plan/index.ts";
import { memoized } from "../common/memoized.ts";
import { tellingLabelsOf } from "./brands.ts";
import { type Field, fieldsOf } from "./fields.ts";
import { dataFieldsOf, instanceOf, isBuiltIn } from "./instances.ts";
import { constituentsOf, isError, primitiveKindOf, signaturesOf, valuesOf } from "./types.ts";

/** Why a type cannot be derived, and what may help. */
export interface Obstacle {
  readonly is: string;
  readonly remedy: "reference" | "bytes" | "import";
}

/** What one member of a union is at its top. Those of the kind `json` have no flat form. */
export type Structure = {
  readonly type: ts.Type;
  readonly fields: readonly Field[];
  /** What it holds under no name of its own. */
  readonly items: readonly ts.Type[];
} & Top;

type Top =
  | { readonly kind: "scalar"; readonly plan: TypePlan }
  | { readonly kind: "list" | "record" | "tuple" | "struct" | "json" }
  | ({ readonly kind: "obstacle" } & Obstacle);

type Found = Top & Partial<Structure>;

const obstacle = (is: string, remedy: Obstacle["remedy"] = "reference"): Found => ({
  kind: "obstacle",
  is,
  remedy,
});

export const unresolved = (name?: string): Obstacle => ({
  is: `${name === undefined ? "" : `"${name}", `}a type that cannot be found, or one from a generated module`,
  remedy: "import",
});

function primitiveOf(type: ts.Type): TypePlan | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral())
    return { kind: "enum", members: [type.value] };
  const kind = primitiveKindOf(type);
  return kind && ({ kind } as TypePlan);
}

function sequenceOf(checker: ts.TypeChecker, type: ts.Type): Found | undefined {
  if (!checker.isArrayType(type) && !checker.isTupleType(type)) return undefined;
  const items = checker.getTypeArguments(type as ts.TypeReference);
  if (checker.isArrayType(type)) return { kind: "list", items };
  const { elementFlags, combinedFlags } = (type as ts.TupleTypeReference).target;
  if (items.length > 0 && elementFlags.every((flags) => flags === ts.ElementFlags.Required))
    return { kind: "tuple", items };
  return combinedFlags & ts.ElementFlags.Rest && new Set(items).size === 1
    ? { kind: "list", items: items.slice(0, 1) }
    : { kind: "json", items };
}

/** A date, bytes or an array, which are objects that no struct stands for. */
function specialObjectOf(program: ts.Program, type: ts.Type): Found | undefined {
  const name = isBuiltIn(program, type) && type.getSymbol()?.name;
  if (name === "Date" || name === "Uint8Array")
    return { kind: "scalar", plan: { kind: name === "Date" ? "date" : "bytes" } };
  return name === "Object" ? { kind: "json" } : sequenceOf(program.getTypeChecker(), type);
}

/** The structures of the types of one program. */
export class Structures {
  readonly program: ts.Program;
  readonly #takesInstances: boolean;

  /** With `takesInstances`, a class of the user's or of a package is the struct of its data. */
  constructor(program: ts.Program, takesInstances = false) {
    this.program = program;
    this.#takesInstances = takesInstances;
  }

  /** One for each member of `type` but `null` and `undefined`. */
  readonly of = memoized((type: ts.Type): Structure[] => {
    const members = valuesOf(type).filter(({ flags }) => !(flags & ts.TypeFlags.Null));
    const labels = tellingLabelsOf(this.program.getTypeChecker(), members);
    return members.map((member) =>
      labels.length > 0 ? this.#structureOf(member, labels) : this.#alone(member),
    );
  });

  readonly #alone = memoized((type: ts.Type) => this.#structureOf(type, []));

  #structureOf(type: ts.Type, labels: readonly string[]): Structure {
    return { type, fields: [], items: [], ...this.#find(type, labels) };
  }

  #find(type: ts.Type, labels: readonly string[]): Found {
    const parts = constituentsOf(type);
    const has = (wanted: ts.TypeFlags): boolean => parts.some(({ flags }) => flags & wanted);
    const plan = parts.map(primitiveOf).find((each) => each);
    if (plan) return { kind: "scalar", plan };
    if (isError(type)) return { kind: "obstacle", ...unresolved() };
    if (has(ts.TypeFlags.Instantiable)) return obstacle("a type parameter");
    if (has(ts.TypeFlags.ESSymbolLike)) return obstacle("a symbol");
    return has(ts.TypeFlags.Object) ? this.#objectOf(type, labels) : { kind: "json" };
  }

  #objectOf(type: ts.Type, labels: readonly string[]): Found {
    const { program } = this;
    const checker = program.getTypeChecker();
    const parts = constituentsOf(type);
    const special = parts.map((part) => specialObjectOf(program, part));
    const found = special.find((each) => each);
    if (found) {
      const more = parts
        .filter((_, at) => special[at] !== found)
        .flatMap((part) => fieldsOf(checker, part));
      return more.every(({ name }) => name.startsWith("_"))
        ? found
        : obstacle("an array, a date or bytes with more fields");
    }
    if (signaturesOf(type).length > 0) return obstacle("a function");
    if (parts.some((part) => part.getSymbol()?.name === "Buffer" && part.getProperty("byteOffset")))
      return obstacle("a Buffer, which would come back as a plain Uint8Array", "bytes");
    const instance = instanceOf(program, type);
    if (instance !== undefined) {
      const fields = this.#takesInstances ? dataFieldsOf(program, type) : [];
      return fields.length > 0
        ? { kind: "struct", fields }
        : obstacle(`an instance of the class ${instance}`);
    }
    const fields = fieldsOf(checker, type, labels);
    const indexes = checker.getIndexInfosOfType(type);
    const symbolic = fields.find(({ isSymbol }) => isSymbol)?.name;
    if (symbolic !== undefined) return obstacle(`data under the symbol ${symbolic}`);
    if (indexes.some(({ keyType }) => keyType.flags & ts.TypeFlags.ESSymbolLike))
      return obstacle("data under symbols");
    const items = indexes.map((index) => index.type);
    if (fields.length > 0) return { kind: items.length === 0 ? "struct" : "json", fields, items };
    return { kind: items.length === 1 ? "record" : "json", items };
  }
}
