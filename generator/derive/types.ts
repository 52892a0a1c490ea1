import { ts } from "ts-morph";

export const has = (type: ts.Type, flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;

export const objectFlagsOf = (type: ts.Type): ts.ObjectFlags =>
  has(type, ts.TypeFlags.Object) ? (type as ts.ObjectType).objectFlags : 0;

export const signaturesOf = (type: ts.Type): ts.Signature[] => [
  ...type.getCallSignatures(),
  ...type.getConstructSignatures(),
];

export const membersOf = (type: ts.Type): readonly ts.Type[] =>
  type.isUnion() ? type.types : [type];

export const constituentsOf = (type: ts.Type): readonly ts.Type[] =>
  type.isIntersection() ? type.types : [type];

export const NO_VALUE = ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;

export const valuesOf = (type: ts.Type): ts.Type[] =>
  membersOf(type).filter(({ flags }) => !(flags & NO_VALUE));

const PRIMITIVES = [
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "f64"],
  [ts.TypeFlags.BigIntLike, "i64"],
  [ts.TypeFlags.BooleanLike, "bool"],
] as const;

/** What a primitive is stored as, whatever it is branded with. */
export const primitiveKindOf = (type: ts.Type): (typeof PRIMITIVES)[number][1] | undefined =>
  PRIMITIVES.find(([wanted]) => constituentsOf(type).some(({ flags }) => flags & wanted))?.[1];

/** The checker gives an `any` of another name for what it cannot work out. */
export const isError = (type: ts.Type): boolean =>
  has(type, ts.TypeFlags.Any) && Reflect.get(type, "intrinsicName") !== "any";
