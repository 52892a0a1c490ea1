import { type Code, code, join, nothing } from "../../code/code.ts";
import { type Members, userFunction } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier, templateText } from "../../code/text.ts";
import type { Mount, Rider } from "../../cores/rider.ts";
import { requireCount } from "../../helpers/errors.ts";
import type { WeightPlan } from "../../plan/index.ts";
import { counted, partParameters, partsOf, rebuild, takenParts } from "../../shape/parts.ts";

const weightOf = ({ own }: Mount, owner: Code, row: Code): Code => own("weight", owner, row);

/** The user's function runs before anything changes, and may use the cache, after which the key is sought again. */
function writing(mount: Mount, { fn }: WeightPlan): Members {
  const { name, key, value, entryParameters, store, afterStore, report } = mount;
  const [keyParts, valueParts] = [partsOf(key, "key"), value ? partsOf(value, "value") : []];
  const write: Record<string, Code> =
    afterStore(ROW) === nothing ? {} : { write: code`"set" | "change" | "assign"` };
  const rest = [code`weight`, ...Object.keys(write).map(identifier)];
  const handedOut = rebuild(key, keyParts, "hand out");
  // Such parts may lie where the user's code can change them.
  const isBorrowed = key.parts.some((part) => part.isBorrowed || part.opensSpan);
  return [
    {
      name: "put",
      parameters: { [isBorrowed ? "_row" : "row"]: NUMBER, ...entryParameters, ...write },
      returns: VOID,
      body: code`
        const weigh: (${value ? code`value: ${value.type}, key: ${key.type}` : code`element: ${key.type}`}) => number = ${userFunction(fn)};
        ${isBorrowed ? code`const kept: ${key.type} = ${handedOut};` : code`const { changes } = this;`}
        const weight = weigh(${join([value && rebuild(value, valueParts, "lend"), handedOut])});
        ${requireCount(`${name}: a weight`, code`weight`)}
        if (weight > this.maxWeight)
          throw new RangeError(\`${templateText(name)}: the entry weighs \${weight}, and maxWeight is \${this.maxWeight}\`);
        ${
          isBorrowed
            ? code`this.putKept(${join([code`kept`, ...valueParts, ...rest])});`
            : code`
              if (changes !== this.changes) row = this.find(${join(counted(key, keyParts))});
              this.putWeighed(${join([ROW, ...keyParts, ...valueParts, ...rest])});`
        }`,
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
          ${store(ROW)}
          ${afterStore(ROW)}
          this.weight -= ${weightOf(mount, THIS, ROW)} ?? 0;
          ${weightOf(mount, THIS, ROW)} = 0;
        }
        this.shed(this.maxWeight - weight, row);
        this.weight += ${weightOf(mount, THIS, ROW)} = weight;
        ${report}`,
    },
  ];
}

export const weighing = (plan: WeightPlan): Rider => ({
  lanes: [{ suffix: "weight", kind: "f64", width: 1 }],
  members: (mount) => [
    counter("weight"),
    counter("maxWeight", undefined, plan.max),
    counter("changes", "Tells whether a row that was found is still the key's."),
    writing(mount, plan),
    {
      docs: "Evicts from the front, but not the row `spared`, until at most `most` is left.",
      name: "shed",
      parameters: { most: NUMBER, spared: NUMBER },
      returns: VOID,
      body: code`
        while (this.weight > most) ${mount.drop(code`this.oldest === spared ? this.newerThan(spared) : this.oldest`, "weight")}`,
    },
    {
      name: "limit",
      parameters: { maxWeight: NUMBER },
      returns: VOID,
      body: code`
        this.maxWeight = maxWeight;
        this.shed(maxWeight, -1);
        ${mount.report}`,
    },
  ],
  added: (row, mount) => code`
    ${weightOf(mount, THIS, row)} = 0;
    this.changes++;`,
  removed: (row, mount) => code`
    this.weight -= ${weightOf(mount, THIS, row)} ?? 0;
    this.changes++;`,
  cleared: code`
    this.weight = 0;
    this.changes++;`,
  copied: (other, row, mount) =>
    code`this.weight += ${weightOf(mount, THIS, code`this.newest`)} = ${weightOf(mount, other, row)} ?? 0;`,
  inherit: (into, from) =>
    code`[${into}.maxWeight, ${into}.changes] = [${from}.maxWeight, ${from}.changes + 1];`,
  write: (table, row, entry, write) => code`${table}.put(${join([row, ...entry, write])});`,
  extras: [
    {
      flag: 8,
      setting: {
        of: (table) => code`${table}.maxWeight`,
        usual: plan.max,
        fits: (value) => code`Number.isSafeInteger(${value}) && ${value} >= 0`,
      },
    },
  ],
});
