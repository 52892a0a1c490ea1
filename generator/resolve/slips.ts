import { type Tree } from "../load/tree.ts";

// What people write from the habits of TypeScript and JSON Schema, and how monocon spells it.

/** For a name that is no type. `home` is the included file that has a container of that name. */
export function adviceOnName(name: string, home: string | undefined): string | undefined {
  if (home !== undefined)
    return `It is a container of ${home}, and only types are included. Write { import: { from: ./its/module.js, name: ${name} } }, or declare the container here.`;
  const [, inner, suffix] = /^(\w+)\s*(\?|\[\]|\|\s*null|\|\s*undefined)$/.exec(name) ?? [];
  if (suffix !== undefined)
    return `Write { ${suffix === "[]" ? "list" : suffix.endsWith("null") ? "nullable" : "optional"}: ${inner} }.`;
  if (/^(null|~)$/i.test(name))
    return "For a type or null, write { nullable: string }, with your type for string.";
  if (name === "undefined")
    return "For a type or undefined, write { optional: string }, with your type for string.";
  return /^[A-Z]\d?$/.test(name)
    ? `For a type parameter, write { param: ${name} }. Declare any other type under "types".`
    : undefined;
}

/** For `{ type: u8, optional: true }`. */
export function adviceOnFlag(tree: Tree): string | undefined {
  const pairs = tree.kind === "mapping" ? tree.pairs : [];
  const flag = pairs.find(
    ({ key, value }) =>
      /^(optional|nullable|list|array)$/i.test(key.text) &&
      value.kind === "scalar" &&
      /^(true|false)$/i.test(value.text),
  )?.key.text;
  const inner = pairs.find(({ key }) => key.text === "type")?.value;
  return flag && pairs.length > 1
    ? `"${flag}" takes a type, and is no flag. Write { ${flag === "array" ? "list" : flag}: ${inner?.kind === "scalar" ? inner.text : "…"} }, or leave it out.`
    : undefined;
}
