import { code, type Code } from "../../code/code.ts";
import { helper, type Method, setup } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { KeyParts } from "./table-parts.ts";

const SetLike = setup(
  "SetLike",
  (name) => code`
  /** What the set-algebra methods need of their argument. */
  interface ${name}<T> {
    readonly size: number;
    has(value: T): boolean;
    keys(): Iterator<T>;
  }`,
);

const readSetLike = helper(
  "readSetLike",
  (name) => code`
  /** Reads and checks each member once, in the order that the language prescribes. */
  function ${name}<T>(owner: string, other: ${SetLike}<T>): { size: number; has(value: T): boolean; keys: Iterable<T> } {
    const refusal = \`\${owner}: other must be set-like, with\`;
    const size = Object(other) === other ? Math.trunc(+other.size) : NaN;
    if (Number.isNaN(size)) throw new TypeError(\`\${refusal} a numeric size\`);
    if (size < 0) throw new RangeError(\`\${refusal} a size that is not negative\`);
    const has = other.has;
    if (typeof has !== "function") throw new TypeError(\`\${refusal} a has method\`);
    const keys = other.keys;
    if (typeof keys !== "function") throw new TypeError(\`\${refusal} a keys method\`);
    return { size, has: (value) => has.call(other, value), keys: { [Symbol.iterator]: () => keys.call(other) } };
  }`,
);

/** How results are made: as the container's own class, or for a constant table as another set. */
export interface Results {
  readonly type: Code;
  readonly empty: Code;
  readonly copy: Code;
}

/** The seven methods, step for step as the language specifies them for `Set`. */
export function setAlgebra({ name, key, self }: KeyParts, results?: Results): Method[] {
  const { type, empty, copy } = results ?? {
    type: self,
    empty: code`new ${self}()`,
    copy: code`this.clone()`,
  };
  const other = code`${SetLike}<${key.type}>`;
  const read = code`const that = ${readSetLike}(${literal(name)}, other);`;
  // The second overload is the platform's, which makes an instance assignable to `Set`.
  const combination = (method: string, docs: string, platformItem: Code, body: Code): Method => ({
    name: method,
    overloads: [
      { docs, parameters: { other }, returns: type },
      {
        typeParameters: ["U"],
        parameters: { other: code`${SetLike}<U>` },
        returns: code`Set<${platformItem}>`,
      },
    ],
    parameters: { other },
    returns: code`Set<${key.type}>`,
    body: code`
      ${read}
      ${body}
      return result;`,
  });
  const question = (method: string, docs: string, body: Code): Method => ({
    docs,
    name: method,
    parameters: { other: code`${SetLike}<unknown>` },
    returns: BOOLEAN,
    body: code`
      ${read}
      ${body}
      return true;`,
  });
  return [
    combination(
      "union",
      "The elements that are in either.",
      code`${key.type} | U`,
      code`
      const result = ${copy};
      for (const element of that.keys) result.add(element);`,
    ),
    combination(
      "intersection",
      "The elements that are in both, as this set spells them.",
      code`${key.type} & U`,
      code`
      const result = ${empty};
      if (this.size <= that.size) {
        for (const element of this) if (that.has(element)) result.add(element);
      } else {
        for (const element of that.keys) if (this.has(element)) result.add(this.find(element) as ${key.type});
      }`,
    ),
    combination(
      "difference",
      "The elements that are here and not in `other`.",
      key.type,
      code`
      const result = ${copy};
      if (this.size <= that.size) {
        for (const element of result) if (that.has(element)) result.delete(element);
      } else {
        for (const element of that.keys) result.delete(element);
      }`,
    ),
    combination(
      "symmetricDifference",
      "The elements that are in one and not in the other.",
      code`${key.type} | U`,
      code`
      const result = ${copy};
      // Adding comes last, so that a fixed capacity need hold only the result.
      const added = ${empty};
      for (const element of that.keys) {
        if (this.has(element)) result.delete(element);
        else added.add(element);
      }
      for (const element of added) result.add(element);`,
    ),
    question(
      "isSubsetOf",
      "Whether every element is also in `other`.",
      code`
      if (this.size > that.size) return false;
      for (const element of this) if (!that.has(element)) return false;`,
    ),
    question(
      "isSupersetOf",
      "Whether every element of `other` is also here.",
      code`
      if (this.size < that.size) return false;
      for (const element of that.keys) if (!this.has(element as ${key.type})) return false;`,
    ),
    question(
      "isDisjointFrom",
      "Whether no element is in both.",
      code`
      if (this.size <= that.size) {
        for (const element of this) if (that.has(element)) return false;
      } else {
        for (const element of that.keys) if (this.has(element as ${key.type})) return false;
      }`,
    ),
  ];
}
