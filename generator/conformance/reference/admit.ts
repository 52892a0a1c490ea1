import type { TypePlan } from "../../../templates/plan/index.ts";
import {
  absenceOf,
  formOfJson,
  isDetached,
  isNumber,
  isPlain,
  isSequenceFor,
  memberOf,
  ownFieldOf,
  recordOf,
  structOf,
  tagValuesOf,
} from "./members.ts";
import { callUser, fieldOf, ownExport, type UserCode } from "./user-code.ts";

/** A value that its type does not hold. The container must throw an error called `errorName`. */
export class Misfit extends Error {
  constructor(errorName: "TypeError" | "RangeError") {
    super("does not fit");
    this.name = errorName;
  }
}

function demand(rightType: boolean, fits: () => boolean = () => true): void {
  if (!rightType) throw new Misfit("TypeError");
  if (!fits()) throw new Misfit("RangeError");
}

export function boundsOf(kind: string): [bigint, bigint] {
  if (kind === "i53") return [BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER)];
  const bits = BigInt(kind.slice(1));
  return kind.startsWith("u")
    ? [0n, 2n ** bits - 1n]
    : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
}

const knownBounds: Record<string, [bigint, bigint]> = {};

function inBounds(kind: string, value: bigint): boolean {
  const [least, most] = (knownBounds[kind] ??= boundsOf(kind));
  return value >= least && value <= most;
}

/**
 * A copy of `value` as a container would hand it back; throws a Misfit if none could hold it.
 * A probe is not cloned, and only the fields that identify it are read.
 */
export function admit(type: TypePlan, value: unknown, user: UserCode, asProbe = false): unknown {
  const { identity } = type;
  const inner = (innerType: TypePlan, innerValue: unknown): unknown =>
    admit(
      innerType,
      innerValue,
      user,
      asProbe && identity?.kind !== "canonical" && identity?.kind !== "equals",
    );
  switch (type.kind) {
    case "i8":
    case "u8":
    case "i16":
    case "u16":
    case "i32":
    case "u32":
    case "i53":
      demand(
        typeof value === "number",
        () => Number.isInteger(value) && inBounds(type.kind, BigInt(value as number)),
      );
      return Number(BigInt(value as number));
    case "range":
      demand(
        typeof value === "number",
        () => Number.isInteger(value) && Number(value) >= type.least && Number(value) <= type.most,
      );
      return Number(BigInt(value as number));
    case "i64":
    case "u64":
      demand(
        typeof value === "bigint",
        () => type.isUnbounded ?? inBounds(type.kind, value as bigint),
      );
      return value;
    case "f32": {
      demand(typeof value === "number");
      const [rounded] = Float32Array.of(value as number);
      if (Number.isFinite(rounded) === Number.isFinite(value)) return rounded;
      demand(true, () => type.isUnbounded ?? false);
      return value;
    }
    case "f64":
      demand(typeof value === "number");
      return value;
    case "bool":
      demand(typeof value === "boolean");
      return value;
    case "string":
      demand(typeof value === "string", () => {
        if (type.maxBytes === undefined) return true;
        const encoded = Buffer.from(value as string);
        return encoded.length <= type.maxBytes && encoded.toString() === value;
      });
      return value;
    case "date":
      demand(value instanceof Date, () => !Number.isNaN(Number(value)));
      return new Date(Number(value));
    case "bytes":
      demand(
        value instanceof Uint8Array && !isDetached(value),
        () => type.length === undefined || fieldOf(value, "length") === type.length,
      );
      return new Uint8Array(value as Uint8Array);
    case "enum":
      demand(typeof value === typeof type.members[0], () => type.members.includes(value as string));
      return type.members.find((member) => member === value);
    case "struct": {
      demand(typeof value === "object" && value !== null);
      const needed = type.fields.filter(
        ({ name }) => !asProbe || identity?.kind !== "by" || identity.fields.includes(name),
      );
      return structOf(needed, (field) => inner(field.type, ownFieldOf(value, field)));
    }
    case "tuple":
      demand(
        isSequenceFor(type, value) && !isDetached(value),
        () => fieldOf(value, "length") === type.items.length,
      );
      return type.items.map((item, position) => inner(item, fieldOf(value, position)));
    case "array":
    case "list":
      demand(
        isSequenceFor(type, value) && !isDetached(value),
        () => type.kind === "list" || fieldOf(value, "length") === type.length,
      );
      return Array.from(value as unknown[], (item) => inner(type.item, item));
    case "record":
      demand(isPlain(value));
      return recordOf(value, (item) => inner(type.item, item));
    case "json":
      demand(true, () => typeof value !== "number" || Number.isFinite(value));
      return value === 0 ? 0 : inner(formOfJson(value), value);
    case "nullable":
    case "optional":
      return value === absenceOf(type) ? value : inner(type.item, value);
    case "union": {
      const { tag } = type;
      demand(tag === undefined || Object(value) === value);
      const member = memberOf(type, value);
      if (member) return inner(member, value);
      throw new Misfit(
        tag !== undefined &&
          typeof fieldOf(value, tag) === typeof tagValuesOf(type.items[0], tag)[0]
          ? "RangeError"
          : "TypeError",
      );
    }
    case "container":
      demand(value instanceof (user(ownExport(type.container)) as new () => object));
      return value;
    case "param":
    case "unknown":
      return value;
    case "import":
      return type.clone && !asProbe ? callUser(user, type.clone, value) : value;
  }
}

/** What an array starts with. Throws a RangeError for a type that has no zero. */
export function zeroOf(type: TypePlan): unknown {
  if (type.kind === "range") return type.least > 0 ? type.least : type.most < 0 ? type.most : 0;
  if (isNumber(type)) return 0;
  switch (type.kind) {
    case "i64":
    case "u64":
      return 0n;
    case "bool":
      return false;
    case "string":
      return "";
    case "date":
      return new Date(0);
    case "bytes":
      return new Uint8Array(type.length ?? 0);
    case "enum":
      return type.members[0];
    case "struct":
      return structOf(type.fields, (field) => zeroOf(field.type));
    case "union":
      return type.items.slice(0, 1).map(zeroOf)[0];

    case "tuple":
      return type.items.map(zeroOf);
    case "array":
      return Array.from({ length: type.length }, () => zeroOf(type.item));
    case "list":
      return [];
    case "record":
      return {};
    case "json":
    case "nullable":
      return null;
    case "optional":
    case "unknown":
      return undefined;
    case "param":
    case "container":
    case "import":
      throw new Misfit("RangeError");
  }
}
