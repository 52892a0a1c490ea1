import { type Code, code, join, nth } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { literal, objectOf, pascalCase } from "../../code/text.ts";
import { isFloat, isNumeric, javaScriptTypeOf, tagsOf } from "../../plan/queries.ts";
import type { TypeOf, TypePlan } from "../../plan/index.ts";
import { hintFor, memberTitle } from "../../elements/types/spelling.ts";

// A reviver turns what JSON made of a value back into it. What it cannot turn it leaves as it is,
// for the write to refuse.

const reviver = (hint: string, body: Code): Code =>
  helper(hint, (name) => code`const ${name} = (value: unknown): unknown => ${body};`);

const reviveBigInt = runtime("formats/revivers", "reviveBigInt");
const reviveFloat = runtime("formats/revivers", "reviveFloat");
const reviveDate = runtime("formats/revivers", "reviveDate");
const reviveBytes = runtime("formats/revivers", "reviveBytes");
const reviveItems = runtime("formats/revivers", "reviveItems");
const reviveFields = runtime("formats/revivers", "reviveFields");

export const itemsReviver = (
  title: string,
  types: readonly TypePlan[],
  steps: readonly string[],
): Code | undefined => {
  const revivers = types.map((type, at) => reviverOf(title + nth(steps, at), type));
  return revivers.some(Boolean)
    ? reviver(
        `revive${title}`,
        code`${reviveItems}(value, [${join(revivers.map((each) => each ?? code`undefined`))}])`,
      )
    : undefined;
};

function unionReviver(title: string, union: TypeOf<"union">): Code | undefined {
  const { items, tag } = union;
  const members = items.flatMap((item, position) => {
    const revive = reviverOf(`${title}As${memberTitle(union, item, position)}`, item);
    return revive ? { item, revive } : [];
  });
  if (members.length === 0) return undefined;
  // With no tag, no two members look alike in JSON, so at most one reviver changes a value.
  if (tag === undefined && members.length === 1) return nth(members).revive;
  if (tag === undefined)
    return reviver(
      `revive${title}`,
      members.reduce((value, { revive }) => code`${revive}(${value})`, code`value`),
    );
  const isMember = (item: TypePlan): Code =>
    code`${literal(tagsOf(item, tag))}.some((tag) => tag === Reflect.get(Object(value) as object, ${literal(tag)}))`;
  return reviver(
    `revive${title}`,
    members.reduceRight(
      (rest, { item, revive }) => code`${isMember(item)} ? ${revive}(value) : ${rest}`,
      code`value`,
    ),
  );
}

/** A function from the JSON of `type` to its value, or undefined if they are the same. */
export function reviverOf(hint: string, type: TypePlan, isField = false): Code | undefined {
  const title = hintFor(type, hint);
  if (isNumeric(type))
    return isFloat(type)
      ? reviveFloat
      : javaScriptTypeOf(type) === "bigint"
        ? reviveBigInt
        : undefined;
  switch (type.kind) {
    case "date":
      return reviveDate;
    case "bytes":
      return reviveBytes;
    case "nullable":
      return reviverOf(title, type.item, isField);
    case "optional": {
      // JSON leaves an undefined field out, and writes null for it in an array.
      const revive = reviverOf(title, type.item, isField);
      return isField
        ? revive
        : reviver(
            `reviveOptional${title}`,
            code`(value === null ? undefined : ${revive ? code`${revive}(value)` : code`value`})`,
          );
    }
    case "tuple":
      return itemsReviver(
        title,
        type.items,
        type.items.map((_, at) => `Item${at}`),
      );
    case "array":
    case "list":
      return itemsReviver(title, [type.item], ["Item"]);
    case "record": {
      const revive = reviverOf(`${title}Item`, type.item, true);
      return (
        revive &&
        reviver(
          `revive${title}`,
          code`${runtime("formats/revivers", "reviveProperties")}(value, ${revive})`,
        )
      );
    }
    case "union":
      return unionReviver(title, type);
    case "struct": {
      const fields = type.fields.flatMap(({ name, type: field }) => {
        const revive = reviverOf(title + (pascalCase(name) || "Field"), field, true);
        return revive ? [[name, revive] as const] : [];
      });
      return fields.length > 0
        ? reviver(`revive${title}`, code`${reviveFields}(value, ${objectOf(fields)})`)
        : undefined;
    }
    case "json":
    case "bool":
    case "string":
    case "enum":
    case "unknown":
    case "import":
    case "param":
    case "container":
      return undefined;
  }
}
