import { cast } from "../../code/casts.ts";
import { code, type Code, join, nth } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { flatten, NUMBER } from "../../code/members.ts";
import { literal, pascalCase } from "../../code/text.ts";
import { refuse } from "../../helpers/errors.ts";
import { checkFunction } from "../../shape/intakes.ts";
import type { Named } from "../../kinds/common.ts";
import type { Built } from "../../kinds/kind.ts";
import { allowEvictions, refuseEvictions } from "../../kinds/table/whole-results.ts";
import {
  findType,
  findTypeIn,
  hasUserIdentity,
  isFloat,
  isTable,
  lengthOf,
  typesOf,
} from "../../plan/queries.ts";
import type { Shape } from "../../shape/index.ts";
import { itemsReviver, reviverOf } from "./revivers.ts";

const keepFloats = runtime("formats/json", "keepFloats");
const readItems = runtime("formats/json", "readItems");

const requireItemPair = (name: string): Code =>
  code`
    if (!Array.isArray(item) || item.length !== 2)
      ${refuse(`${name}: an entry must be a [key, value] pair`, code`item`)}`;

/** Statements that throw if `item` does not fit. */
function checks({ name, title }: Named, shapes: readonly Shape[]): Code {
  const check = (shape: Shape, variable: string, value: Code): Code =>
    code`${checkFunction(
      shape,
      { variable, subject: `${name}: ${variable}`, to: "store" },
      title + pascalCase(variable),
    )}(${cast(value, shape.inputType)});`;
  return shapes.length === 1
    ? check(nth(shapes), "element", code`item`)
    : code`${[
        requireItemPair(name),
        check(nth(shapes), "key", code`item[0]`),
        check(nth(shapes, 1), "value", code`item[1]`),
      ]}`;
}

/** `fromJSON`, and a `toJSON` that loses nothing. */
export function jsonMembers({
  context,
  definition,
  shapes,
  add: addItem,
  isNumbered,
}: Built): Members {
  const plainToJSON = flatten(definition.members).find(
    (each): each is Method => each.name === "toJSON",
  );
  const { plan, name, title, self } = context;
  const types = typesOf(plan);
  const revive =
    types.length > 1
      ? itemsReviver(`${title}Entry`, types, ["Key", "Value"])
      : reviverOf(`${title}Element`, nth(types));
  const length = !isTable(plan) && plan.dimensions ? lengthOf(plan.dimensions) : undefined;
  const isSized = isTable(plan) && plan.capacity === "runtime";
  // A cache that started out full would evict in silence, where any other table throws.
  const asksSize = isSized && plan.evict !== undefined;
  const sizeDocs =
    isSized && !asksSize ? " The size is that of the contents unless it is given." : "";
  const noSize = `${name}.fromJSON takes the cache's size as its second argument`;
  const hasFloats = findTypeIn(plan, isFloat);
  const inputs = shapes.map(({ inputType }) => inputType);
  const item = cast(code`item`, inputs.length > 1 ? code`[${join(inputs)}]` : nth(inputs));
  const add = code`(item${isNumbered && code`, at`}) => {
    ${inputs.length > 1 && requireItemPair(name)}
    ${addItem(code`result`, item, code`at`)}
  }`;
  const callsUserCode =
    isTable(plan) &&
    findType(plan.key, (type) => hasUserIdentity(type) || type.hash?.kind === "custom");

  return [
    hasFloats &&
      plainToJSON && [
        {
          ...plainToJSON,
          replaces: true,
          returns: code`unknown[]`,
          body: code`return this.#plainJSON().map(${keepFloats});`,
        },
        { ...plainToJSON, docs: undefined, name: "#plainJSON" },
      ],
    {
      docs:
        `Opens what \`toJSON\` gave, or \`JSON.parse\` made of that. ` +
        `It checks as every write does.${sizeDocs}`,
      name: "fromJSON",
      needs: ["order", "evictions"],
      is: ["static"],
      parameters: {
        parsed: code`unknown`,
        ...(isSized && { [asksSize ? "size" : "size?"]: NUMBER }),
      },
      returns: self,
      body: code`
        if (!Array.isArray(parsed)) ${refuse(`${name}.fromJSON takes an array`, code`parsed`)}
        ${
          length !== undefined &&
          code`
            if (parsed.length !== ${length})
              ${refuse(`${name}.fromJSON takes an array of ${length}`, code`parsed.length`, "number")}`
        }
        ${asksSize && code`if (size === undefined) ${refuse(noSize, code`size`)}`}
        const result = new ${self}(${asksSize ? code`size` : isSized && code`size ?? Math.max(parsed.length, 1)`});
        ${refuseEvictions(context, code`result`)}
        const items: unknown[] = ${revive ? code`parsed.map(${revive})` : code`parsed`};
        ${
          callsUserCode
            ? code`
              // An error of your own function passes as it is, so only the checks are labelled.
              ${readItems}(${literal(name)}, items, (item) => { ${checks(context, shapes)} });
              items.forEach(${add});`
            : code`${readItems}(${literal(name)}, items, ${add});`
        }

        ${allowEvictions(context, code`result`)}
        return result;`,
    },
  ];
}
