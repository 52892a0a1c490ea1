import { Code, code, Data, join } from "./code.ts";

export const isIdentifier = (name: string): boolean =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);

export function identifier(name: string): Code {
  if (!isIdentifier(name.replace(/^#/, ""))) throw new TypeError(`Not an identifier: ${name}`);
  return new Data(name);
}

/** The name of a member of a generated class, as a use of it. */
export const member = (name: string): Code => new Code(identifier(name).pieces, [name]);

const unitEscapes = (character: string): string =>
  character
    .split("")
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
    .join("");

/** Escapes what would be invisible to a reviewer, or end a line. */
const visible = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu, unitEscapes);

/** ts-morph miscounts backslashes before a quote, and would then take a later `/*` for a comment and close it. */
export const quote = (text: string): string =>
  visible(JSON.stringify(text)).replace(/\\.(?=(\\?")?)/g, (escape, beforeQuote?: string) =>
    escape === "\\\\" && beforeQuote ? "\\u005c" : escape,
  );

/** `text` for the inside of a template literal. */
export const templateText = (text: string): Code =>
  new Data(
    quote(text)
      .slice(1, -1)
      .replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape))
      .replace(/`|\$\{/g, "\\$&"),
  );

/** An expression that evaluates to a copy of `value`. */
export function literal(value: unknown): Code {
  if (typeof value === "string") return new Data(quote(value));
  if (typeof value === "bigint") return new Code([`${value}n`]);
  if (Object.is(value, -0)) return code`-0`;
  if (value === undefined) return code`undefined`;
  if (typeof value === "number" || typeof value === "boolean" || value === null) {
    return new Code([String(value)]);
  }
  if (value instanceof Date) return code`new Date(${value.getTime()})`;
  if (value instanceof Uint8Array) return code`new Uint8Array(${literal([...value])})`;
  if (Array.isArray(value)) return code`[${join(value.map(literal))}]`;
  if (typeof value !== "object") throw new TypeError(`No literal for a ${typeof value}.`);
  return objectOf(Object.entries(value).map(([name, field]) => [name, literal(field)]));
}

const isPlainName = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

export const propertyName = (name: string): Code =>
  isPlainName(name) ? identifier(name) : literal(name);

export const property = (owner: Code, name: string): Code =>
  isPlainName(name) && name !== "__proto__"
    ? code`${owner}.${identifier(name)}`
    : code`${owner}[${literal(name)}]`;

/** One field of an object literal. Only a computed `__proto__` makes a field and leaves the prototype alone. */
export const fieldOf = (name: string, value: Code): Code =>
  name === "__proto__" ? code`["__proto__"]: ${value}` : code`${propertyName(name)}: ${value}`;

export const objectOf = (fields: readonly (readonly [string, Code])[]): Code =>
  code`{ ${join(fields.map(([name, value]) => fieldOf(name, value)))} }`;

const DOC_LINE = /(.{1,74})(?: +|$)|(\S+) */g;

/** Wrapped lines that can neither close a comment nor direct a compiler. */
export const docLines = (text: string): string[] =>
  text
    .trim()
    .replaceAll("*/", "*\\/")
    .replace(/[@#](?=ts-|jsx|internal|__| *source)/gi, "$&\\")
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => visible(line.replaceAll("\t", " ")))
    .flatMap((line) => line.match(DOC_LINE) ?? [""])
    .map((line) => line.trimEnd());

export function doc(text: string): Code {
  const lines = docLines(text);
  return new Data(
    lines.length === 1 ? `/** ${lines.join("")} */` : `/**\n * ${lines.join("\n * ")}\n */`,
  );
}

/** `x-forwarded for` → `XForwardedFor`, for use inside a longer name. */
export const pascalCase = (text: string): string =>
  text
    .split(/[^A-Za-z0-9]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");

/** What the names of the things that serve a container start with. */
export const titleOf = (name: string): string =>
  pascalCase(name).replace(/^(?![A-Z])/, "Container");

/** Hands out each name once. A repeat gets the name `otherwise`, and as a last resort a number. */
export function nameAllocator(
  taken: Iterable<string> = [],
): (hint: string, otherwise?: string) => string {
  const used = new Set(taken);
  const repeats = new Map<string, number>();
  return (first, otherwise = first) => {
    const hint = used.has(first) ? otherwise : first;
    let name = hint;
    let count = repeats.get(hint) ?? 1;
    while (used.has(name)) name = `${hint}${++count}`;
    repeats.set(hint, count);
    used.add(name);
    return name;
  };
}
