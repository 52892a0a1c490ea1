import { type Code, code } from "../../code/code.ts";
import { exported, type Parameters } from "../../code/declarations.ts";
import { titleOf } from "../../code/text.ts";
import type { Core, CoreSpec, Probe, Sighting } from "../../cores/core.ts";
import { lookupType, partsOf } from "../../parts.ts";
import type { TablePlan } from "../../plan.ts";
import { shapeOf } from "../../shape-of.ts";
import type { Parts, Shape } from "../../shape.ts";

/** A key as the public methods see it, whatever keeps the entries. */
export interface KeyParts {
  readonly plan: TablePlan;
  readonly name: string;
  readonly title: string;
  readonly self: Code;
  readonly key: Shape;
  /** `key` in a map, `element` in a set. */
  readonly keyName: string;
  readonly keyParts: Parts;
  /** The parameter of a method that may store the key, and of one that only looks it up. */
  readonly storedKey: Parameters;
  readonly soughtKey: Parameters;
  /** Checks a key that may be stored; a misfit throws. */
  readonly takeKey: Code;
  /** Checks a key that is only looked up; a misfit runs `absent`. */
  takeProbe(absent: Code): Code;
}

/** What the reading methods need, so that a constant table can have them too. */
export interface Reader extends KeyParts {
  /** Looks up the key that was taken. `body` returns, and reads only what is `wanted`. */
  look(body: (found: Sighting) => Code, wanted?: "key" | "value"): Code;
}

export interface TableParts extends Reader {
  readonly core: Core;
  /** Looks up the key that was taken. */
  find(body: (found: Probe) => Code): Code;
}

export interface ValueParts {
  readonly value: Shape;
  readonly valueParts: Parts;
  /** Checks the variable `value`; a misfit throws. */
  readonly takeValue: Code;
}

export type MapParts = TableParts & ValueParts;

export const TABLE = code`this.#table`;

export function keyParts(plan: TablePlan): KeyParts {
  const { name } = plan;
  const key = shapeOf(plan.key, "key");
  const keyName = plan.value ? "key" : "element";
  const intake = { variable: keyName, subject: `${name}: ${keyName}` };
  return {
    plan,
    name,
    title: titleOf(name),
    self: exported(name),
    key,
    keyName,
    keyParts: partsOf(key, keyName),
    storedKey: { [keyName]: key.type },
    soughtKey: { [keyName]: lookupType(key) },
    takeKey: key.take({ ...intake, to: "store" }),
    takeProbe: (absent) => key.take({ ...intake, to: "probe", otherwise: absent }),
  };
}

export const valueParts = (name: string, value: Shape): ValueParts => ({
  value,
  valueParts: partsOf(value, "value"),
  takeValue: value.take({ variable: "value", subject: `${name}: value`, to: "store" }),
});

/** `stored` is what the core keeps with each key. */
export function tableParts(
  plan: TablePlan,
  makeCore: (spec: CoreSpec) => Core,
  stored?: Shape,
): TableParts {
  const keys = keyParts(plan);
  const { name, title, key } = keys;
  const core = makeCore({
    name,
    title,
    key,
    keyType: plan.key,
    value: stored,
    capacity: plan.capacity,
    order: plan.order,
  });
  return {
    ...keys,
    core,
    look: (body, wanted) => code`
      ${core.prepare(TABLE, keys.keyParts)}
      ${core.peek?.(TABLE, keys.keyParts, body, wanted) ?? core.probe(TABLE, keys.keyParts, body)}`,
    find: (body) => code`
      ${core.prepare(TABLE, keys.keyParts)}
      ${core.probe(TABLE, keys.keyParts, body)}`,
  };
}
