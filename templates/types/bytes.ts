import { code, type Code, nth } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import { readBytes, readLength } from "../helpers/byte-source.ts";
import type { Form, Intake, Site } from "../shape.ts";
import { guard, input, referenceLayout } from "./leaf.ts";

export const isBytes = helper(
  "isBytes",
  (name) => code`
  /** Also true of a Uint8Array from another realm, such as a test sandbox or an iframe. */
  const ${name} = (value: unknown): boolean => {
    return value instanceof Uint8Array || (ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === "[object Uint8Array]");
  };`,
);

export const holdsBytes = helper(
  "holdsBytes",
  (name) => code`
  /** Whether \`bytes\` stands in \`stored\` at \`start\`. */
  function ${name}(stored: Uint8Array, start: number, bytes: Uint8Array): boolean {
    for (let i = 0; i < bytes.length; i++) if (stored[start + i] !== bytes[i]) return false;
    return true;
  }`,
);

const sameBytes = helper(
  "sameBytes",
  (name) => code`
  function ${name}(left: Uint8Array, right: Uint8Array): boolean {
    return left.length === right.length && ${holdsBytes}(left, 0, right);
  }`,
);

export const compareBytes = helper(
  "compareBytes",
  (name) => code`
  function ${name}(left: Uint8Array, right: Uint8Array): number {
    for (let i = 0; i < left.length && i < right.length; i++) {
      if (left[i] !== right[i]) return (left[i] ?? 0) - (right[i] ?? 0);
    }
    return left.length - right.length;
  }`,
);

const noBytes = setup(
  "noBytes",
  (name) => code`const ${name}: Uint8Array = /* @__PURE__ */ new Uint8Array(0);`,
);

export function checkBytes(intake: Intake, site: Site, length?: number): Code {
  const value = input(intake, site);
  return code`
    ${guard(intake, site, code`!${isBytes}(${value})`, { name: "Bytes", mustBe: "a Uint8Array" })}
    ${length !== undefined && guard(intake, site, code`${value}.length !== ${length}`, { name: `${length}Bytes`, mustBe: `${length} bytes long`, rightType: "number", shown: code`${value}.length` })}`;
}

/** Bytes whose part is a Uint8Array. Copies use the constructor: a Buffer's `slice` shares memory. */
export function bytesShape(site: Site, length?: number): Form {
  const type = code`Uint8Array`;
  const blank = length === undefined ? noBytes : code`new Uint8Array(${length})`;
  const own = { suffix: site.claim(`${site.suffix}Bytes`), type, blank };
  const feed: Form["feed"] = (parts, sink) => sink.bytes(nth(parts), length === undefined);
  return {
    ...referenceLayout(site.suffix, type, blank),
    title: "Bytes",
    type,
    probeType: type,
    parts: [own],
    take(intake) {
      const value = input(intake, site);
      return code`
        ${checkBytes(intake, site, length)}
        const ${input(intake, own)} = ${intake.to === "store" ? code`new Uint8Array(${value})` : value};`;
    },
    split: (value) => [value],
    build: (parts, purpose) =>
      purpose === "hand out" ? code`new Uint8Array(${nth(parts)})` : nth(parts),
    feed,
    match: (left, right) => code`${sameBytes}(${nth(left)}, ${nth(right)})`,
    order: (left, right) => code`${compareBytes}(${nth(left)}, ${nth(right)})`,
    encode: feed,
    decode: code`${readBytes}(source, ${length ?? code`${readLength}(source)`})`,
  };
}
