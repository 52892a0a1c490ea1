import { type Code, code, join, nothing } from "../../code/code.ts";
import { type Members, type Method, userFunction } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier, templateText } from "../../code/text.ts";
import { requireCount } from "../../helpers/errors.ts";
import type { WeightPlan } from "../../plan/index.ts";
import type { Lane } from "../../shape/index.ts";
import { counted, partParameters, partsOf, rebuild, takenParts } from "../../shape/parts.ts";
import { hasSetKey } from "../arenas.ts";
import type { RowTable } from "../row-table.ts";
import { drop, report } from "./evictions.ts";
import { supersedeAt } from "./loads.ts";
import { afterStore } from "./uses.ts";

export const WEIGHT_LANE: Lane = { suffix: "weight", kind: "f64", width: 1 };

export const weightOf = ({ own }: RowTable, owner: Code, row: Code): Code =>
  own("weight", owner, row);

/** The user's function runs before anything changes, and may use the cache, after which the key is sought again. */
function writing(table: RowTable, { fn }: WeightPlan): Members {
  const { name, needs, key, keyParts, value, entryParameters } = table;
  const valueParts = value ? partsOf(value, "value") : [];
  const write: Record<string, Code> =
    afterStore(needs) === nothing ? {} : { write: code`"set" | "change" | "assign"` };
  const weighed = value ? code`value: ${value.type}, key: ${key.type}` : code`element: ${key.type}`;
  const store = value
    ? table.entry(THIS, ROW).setValue(valueParts)
    : hasSetKey(key)
      ? code`this.setKey(${join([ROW, ...keyParts])});`
      : table.entry(THIS, ROW).setKey(keyParts);
  const handedOut = rebuild(key, keyParts, "hand out");
  // Such parts may lie where the user's code can change them.
  const isBorrowed = key.parts.some((part) => part.isBorrowed || part.opensSpan);
  const rest = [code`weight`, ...Object.keys(write).map(identifier)];
  const weighing = (method: string, ifTooHeavy: Code): Method => ({
    name: method,
    parameters: { [isBorrowed ? "_row" : "row"]: NUMBER, ...entryParameters, ...write },
    returns: VOID,
    body: code`
      const weigh: (${weighed}) => number = ${userFunction(fn)};
      ${isBorrowed ? code`const kept: ${key.type} = ${handedOut};` : code`const { changes } = this;`}
      const weight = weigh(${join([value && rebuild(value, valueParts, "lend"), handedOut])});
      ${requireCount(`${name}: a weight`, code`weight`)}
      if (weight > this.maxWeight) ${ifTooHeavy}
      ${
        isBorrowed
          ? code`this.putKept(${join([code`kept`, ...valueParts, ...rest])});`
          : code`
            if (changes !== this.changes) row = this.find(${join(counted(key, keyParts))});
            this.putWeighed(${join([ROW, ...keyParts, ...valueParts, ...rest])});`
      }`,
  });
  const refuseHeavy = code`
    throw new RangeError(
      \`${templateText(name)}: the entry weighs \${weight}, and maxWeight is \${this.maxWeight}\`,
    );`;
  return [
    weighing("put", refuseHeavy),
    {
      ...weighing("offer", code`return;`),
      docs: "Like `put`, but leaves out an entry that is too heavy.",
    },
    {
      name: "putKept",
      parameters: {
        key: key.type,
        ...(value && partParameters(value, "value")),
        weight: NUMBER,
        ...write,
      },
      returns: VOID,
      body: code`
        ${key.take({ variable: "key", subject: `${name}: key`, to: "store" })}
        const row = this.find(${join(counted(key, takenParts(key, "key")))});
        this.putWeighed(${join([ROW, ...takenParts(key, "key"), ...valueParts, ...rest])});`,
    },
    {
      name: "putWeighed",
      parameters: { row: NUMBER, ...entryParameters, weight: NUMBER, ...write },
      returns: VOID,
      body: code`
        if (row < 0) {
          this.insert(${join([ROW, ...keyParts, ...valueParts])});
          row = this.newest;
        } else {
          ${supersedeAt(needs, THIS, ROW)}
          ${store}
          ${afterStore(needs)}
          this.weight -= ${weightOf(table, THIS, ROW)} ?? 0;
          ${weightOf(table, THIS, ROW)} = 0;
        }
        this.shed(this.maxWeight - weight, row);
        this.weight += ${weightOf(table, THIS, ROW)} = weight;
        ${report(needs)}`,
    },
  ];
}

/** Each entry has a weight, and the oldest are evicted while the sum is too great. */
export function weightMembers(table: RowTable): Members {
  const { needs } = table;
  const next = code`this.oldest === spared ? this.newerThan(spared) : this.oldest`;
  return (
    needs.weight && [
      counter("weight"),
      counter("maxWeight", undefined, needs.weight.max),
      counter("changes", "Tells whether a row that was found is still the key's."),
      writing(table, needs.weight),
      {
        docs: "Evicts from the front, but not the row `spared`, until at most `most` is left.",
        name: "shed",
        parameters: { most: NUMBER, spared: NUMBER },
        returns: VOID,
        body: code`while (this.weight > most) ${drop(needs, next, "weight")}`,
      },
      {
        name: "limit",
        parameters: { maxWeight: NUMBER },
        returns: VOID,
        body: code`
        this.maxWeight = maxWeight;
        this.shed(maxWeight, -1);
        ${report(needs)}`,
      },
    ]
  );
}
