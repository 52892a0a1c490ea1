import ts from "typescript";

const { TypeFlags: Flags } = ts;

/** Beyond this, whatever may be left out is. */
const DEEP = 4;
const TOO_DEEP = Symbol("too deep");

/** Gives a function that makes one value after another of a type. It shares no code with `derive`. */
export function sampler(checker) {
  let state = 1;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;

  function ofUnion({ types }, depth) {
    const first = below(types.length);
    for (const at of types.keys()) {
      const value = sample(types[(first + at) % types.length], depth);
      if (value !== TOO_DEEP) return value;
    }
    return TOO_DEEP;
  }

  function ofObject(type, depth) {
    const entries = type
      .getProperties()
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional) || (depth < DEEP && below(3) > 0))
      .map((property) => [property.name, checker.getTypeOfSymbol(property)]);
    const open = depth < DEEP && type.getStringIndexType();
    if (open) entries.push([`other${below(9)}`, open]);
    const values = entries.map(([name, each]) => [name, sample(each, depth + 1)]);
    if (values.some(([, value]) => value === TOO_DEEP)) return TOO_DEEP;
    return Object.fromEntries(values.filter(([, value]) => value !== undefined));
  }

  function sample(type, depth = 0) {
    const { flags } = type;
    if (type.isUnion()) return ofUnion(type, depth);
    if (type.isLiteral()) return type.value;
    if (flags & Flags.BooleanLiteral) return type === checker.getTrueType();
    if (flags & Flags.Null) return null;
    if (flags & (Flags.Undefined | Flags.Never)) return undefined;
    if (flags & Flags.StringLike) return `text ${below(1000)}`;
    if (flags & Flags.NumberLike) return below(1000) / 4;
    if (flags & Flags.BigInt) return BigInt(below(1000));
    if (flags & (Flags.Any | Flags.Unknown)) return [null, 7, { a: [true, "b"] }][below(3)];
    if (depth > DEEP * 2) return TOO_DEEP;
    if (!checker.isArrayLikeType(type)) return ofObject(type, depth);
    const types = checker.getTypeArguments(type);
    const items = checker.isTupleType(type)
      ? types
      : Array(depth < DEEP ? below(3) : 0).fill(types[0]);
    const values = items.map((item) => sample(item, depth + 1));
    return values.includes(TOO_DEEP) ? TOO_DEEP : values;
  }

  return sample;
}
