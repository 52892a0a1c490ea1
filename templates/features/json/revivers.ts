import { type Code, code, join } from "../../code/code.ts";
import { helper, setup } from "../../code/declarations.ts";
import { literal, objectOf, titleOf } from "../../code/text.ts";
import { childrenOf, tagsOf } from "../../plan-queries.ts";
import type { TypeOf, TypePlan } from "../../plan.ts";

// A reviver turns what JSON made of a value back into it. What it cannot turn it leaves as it is, for the write to refuse.

const reviver = (hint: string, body: Code): Code =>
  helper(hint, (name) => code`const ${name} = (value: unknown): unknown => ${body};`);

const reviveBigInt = reviver(
  "reviveBigInt",
  code`(typeof value === "string" && /^-?\d+$/.test(value) ? BigInt(value) : value)`,
);

const reviveFloat = reviver(
  "reviveFloat",
  code`(typeof value === "string" && /^(-0|NaN|-?Infinity)$/.test(value) ? Number(value) : value)`,
);

const startOfDay = helper(
  "startOfDay",
  (name) => code`
  /** The time at which a calendar, ordinal or week date of ISO 8601 starts, or NaN if there is no such day. */
  function ${name}(text: string): number {
    const [, digits, month, day, ordinal, week, weekday] = /^(\d{4}|[+-]\d{6})-?(?:(\d\d)-?(\d\d)|(\d{3})|W(\d\d)-?([1-7]))$/i.exec(text) ?? [];
    const year = Number(digits);
    const dateOf = (inMonth: number, days: number): Date => new Date(new Date(0).setUTCFullYear(year, inMonth, days));
    if (week !== undefined) {
      // A week is of the year that its Thursday is in, and the first has the fourth of January.
      const thursday = dateOf(0, Number(week) * 7 + 1 - (dateOf(0, 4).getUTCDay() || 7));
      return thursday.getUTCFullYear() === year ? +thursday + (Number(weekday) - 4) * 86_400_000 : NaN;
    }
    const date = dateOf(Number(month ?? 1) - 1, Number(day ?? ordinal));
    return date.getUTCFullYear() === year && (month === undefined || date.getUTCMonth() === Number(month) - 1) ? +date : NaN;
  }`,
);

const reviveDate = helper(
  "reviveDate",
  (name) => code`
  /** Takes any complete instant of ISO 8601. Without a zone, it would depend on the machine. */
  function ${name}(value: unknown): unknown {
    const parts = typeof value === "string" && /^(.+)T([01]\d|2[0-4]):?([0-5]\d)(?::?([0-5]\d)(?:[.,](\d+))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i.exec(value);
    if (!parts) return value;
    const [, day = "", hours, minutes, seconds = 0, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] = parts;
    const time = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, "0").slice(0, 3));
    const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? -60_000 : 60_000);
    const date = new Date(${startOfDay}(day) + time - zone);
    return time > 86_400_000 || Number.isNaN(+date) ? value : date;
  }`,
);

const reviveBytes = reviver(
  "reviveBytes",
  code`(Array.isArray(value) && value.every((byte: unknown) => typeof byte === "number" && (byte & 255) === byte) ? Uint8Array.from(value as number[]) : value)`,
);

const Reviver = setup("Reviver", (name) => code`type ${name} = (value: unknown) => unknown;`);

const reviveItems = helper(
  "reviveItems",
  (name) => code`
  /** \`revivers\` is for the items in turn, and starts again at its end. */
  function ${name}(value: unknown, revivers: (${Reviver} | undefined)[]): unknown {
    if (!Array.isArray(value)) return value;
    return value.map((item: unknown, at) => {
      const revive = revivers[at % revivers.length];
      return revive ? revive(item) : item;
    });
  }`,
);

const reviveFields = helper(
  "reviveFields",
  (name) => code`
  function ${name}(value: unknown, revivers: Record<string, ${Reviver}>): unknown {
    if (Object.prototype.toString.call(value) !== "[object Object]") return value;
    const byField = new Map(Object.entries(revivers));
    return Object.fromEntries(
      Object.entries(value as Record<string, unknown>).map(([field, inner]) => {
        const revive = byField.get(field);
        return [field, revive ? revive(inner) : inner];
      }),
    );
  }`,
);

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
