import { code, type Code, nth } from "../../code/code.ts";
import { helper, type Members, type Method } from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Named } from "../../kinds/common.ts";
import { allowEvictions, refuseEvictions } from "../../kinds/table/whole-results.ts";
import { findTypeIn, lengthOf, typesOf } from "../../plan-queries.ts";
import { refuse } from "../../runtime/errors.ts";
import { restore } from "../../types/unknown.ts";
import { itemsReviver, reviverOf } from "./revivers.ts";

const keepFloats = helper(
  "keepFloats",
  (name) => code`
  /** JSON would turn NaN and the infinities into null, and −0 into 0, so they become strings. */
  function ${name}(value: unknown): unknown {
    if (typeof value === "number") return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : String(value);
    if (Array.isArray(value)) return value.map(${name});
    if (typeof value !== "object" || value === null || value instanceof Date) return value;
    return Object.fromEntries(Object.entries(value).map(([field, inner]) => [field, ${name}(inner)]));
  }`,
);

const readItems = helper(
  "readItems",
  (name) => code`
  /** Runs \`add\` on each item, and says in its error which one did not fit. */
  function ${name}(owner: string, items: readonly unknown[], add: (item: unknown, at: number) => unknown): void {
    for (const [at, item] of items.entries()) {
      try {
        add(item, at);
      } catch (error) {
        if (error instanceof Error && error.message.startsWith(owner)) error.message = \`\${owner}.fromJSON: item \${at}: \${error.message.slice(owner.length).replace(/^:? /, "")}\`;
        throw error;
      }
    }
  }`,
);

/** Statements that add the revived `item`, which is number `at`, to `result`. */
function addition({ plan, name }: Named, input: Code): Code {
  const typed = code`${restore}<${input}>(item)`;
  switch (plan.kind) {
    case "array":
      return plan.dimensions ? code`result.setAll([${typed}], at);` : code`result.push(${typed});`;
    case "interner":
      return code`if (result.intern(${typed}) < at) throw new RangeError(${literal(`${name}: the element is repeated, which would shift the ids after it`)});`;
    case "set":
    case "multiset":
      return code`result.add(${typed});`;
    default:
      return code`
        if (!Array.isArray(item) || item.length !== 2) ${refuse(`${name}: an entry must be a [key, value] pair`, code`item`)}
        result.${plan.kind === "map" ? code`set` : code`add`}(...${typed});`;
  }
}

/** `fromJSON`, and a `toJSON` that loses nothing. `item` is what the class's own iterator gives, as an argument. */
export function jsonMembers(parts: Named, item: Code, plainToJSON: Method): Members {
  const { plan, name, self } = parts;
  const types = typesOf(plan);
  const revive = types.length > 1 ? itemsReviver(types) : reviverOf(nth(types));
  const length = plan.kind === "array" && plan.dimensions ? lengthOf(plan.dimensions) : undefined;
  const isSized = plan.kind !== "array" && plan.capacity === "runtime";
  const hasFloats = findTypeIn(plan, ({ kind }) => kind === "f32" || kind === "f64");

  return [
    hasFloats && [
      {
        ...plainToJSON,
        returns: code`unknown[]`,
        body: code`return this.#plainJSON().map(${keepFloats});`,
      },
      { ...plainToJSON, docs: undefined, name: "#plainJSON" },
    ],
    {
      docs: `Opens what \`toJSON\` gave, or \`JSON.parse\` made of that. It checks as every write does.${isSized ? " The size is that of the contents unless it is given." : ""}`,
      name: "fromJSON",
      is: ["static"],
      parameters: { parsed: code`unknown`, ...(isSized && { "size?": NUMBER }) },
      returns: self,
      body: code`
        if (!Array.isArray(parsed)) ${refuse(`${name}.fromJSON takes an array`, code`parsed`)}
        ${length !== undefined && code`if (parsed.length !== ${length}) ${refuse(`${name}.fromJSON takes an array of ${length}`, code`parsed.length`, "number")}`}
        const result = new ${self}(${isSized && code`size ?? Math.max(parsed.length, 1)`});
        ${refuseEvictions(parts, code`result`)}
        ${readItems}(${literal(name)}, ${revive ? code`parsed.map(${revive})` : code`parsed`}, (item${(length !== undefined || plan.kind === "interner") && code`, at`}) => {
          ${addition(parts, item)}
        });
        ${allowEvictions(parts, code`result`)}
        return result;`,
    },
  ];
}
