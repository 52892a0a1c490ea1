import { type Code, code, join } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { literal, objectOf, titleOf } from "../../code/text.ts";
import { childrenOf, tagsOf } from "../../plan-queries.ts";
import type { TypeOf, TypePlan } from "../../plan.ts";

// A reviver turns what JSON made of a value back into it. What it cannot turn it leaves as it is,
// for the write to refuse.

const reviver = (hint: string, body: Code): Code =>
  helper(hint, (name) => code`const ${name} = (value: unknown): unknown => ${body};`);

const reviveBigInt = runtime("revivers", "reviveBigInt");
const reviveFloat = runtime("revivers", "reviveFloat");
const reviveDate = runtime("revivers", "reviveDate");
const reviveBytes = runtime("revivers", "reviveBytes");
const reviveItems = runtime("revivers", "reviveItems");
const reviveFields = runtime("revivers", "reviveFields");

export const itemsReviver = (types: readonly TypePlan[]): Code | undefined => {
  const revivers = types.map((type) => reviverOf(type));
  return revivers.some(Boolean)
    ? reviver(
        "reviveArray",
        code`${reviveItems}(value, [${join(revivers.map((each) => each ?? code`undefined`))}])`,
      )
    : undefined;
};

function unionReviver({ items, tag }: TypeOf<"union">): Code | undefined {
  const members = items.flatMap((item) => {
    const revive = reviverOf(item);
    return revive ? { item, revive } : [];
  });
  if (members.length === 0) return undefined;
  // With no tag, no two members look alike in JSON, so at most one reviver changes a value.
  if (tag === undefined)
    return reviver(
      "reviveUnion",
      members.reduce((value, { revive }) => code`${revive}(${value})`, code`value`),
    );
  const isMember = (item: TypePlan): Code =>
    code`${literal(tagsOf(item, tag))}.some((tag) => tag === Reflect.get(Object(value) as object, ${literal(tag)}))`;
  return reviver(
    "reviveUnion",
    members.reduceRight(
      (rest, { item, revive }) => code`${isMember(item)} ? ${revive}(value) : ${rest}`,
      code`value`,
    ),
  );
}

/** A function from the JSON of `type` to its value, or undefined if they are the same. */
export function reviverOf(type: TypePlan, isField = false): Code | undefined {
  switch (type.kind) {
    case "i64":
    case "u64":
      return reviveBigInt;
    case "f32":
    case "f64":
      return reviveFloat;
    case "date":
      return reviveDate;
    case "bytes":
      return reviveBytes;
    case "nullable":
      return reviverOf(type.item, isField);
    case "optional": {
      // JSON leaves an undefined field out, and writes null for it in an array.
      const revive = reviverOf(type.item, isField);
      return isField
        ? revive
        : reviver(
            "reviveOptional",
            code`(value === null ? undefined : ${revive ? code`${revive}(value)` : code`value`})`,
          );
    }
    case "tuple":
    case "array":
    case "list":
      return itemsReviver(childrenOf(type));
    case "union":
      return unionReviver(type);
    case "struct": {
      const fields = type.fields.flatMap(({ name, type: field }) => {
        const revive = reviverOf(field, true);
        return revive ? [[name, revive] as const] : [];
      });
      return fields.length > 0
        ? reviver(
            `revive${titleOf(type.name ?? "Struct")}`,
            code`${reviveFields}(value, ${objectOf(fields)})`,
          )
        : undefined;
    }
    default:
      return undefined;
  }
}
