import { type Code, code, nothing, nth } from "../../code/code.ts";
import { lacking, type Parameters } from "../../code/declarations.ts";
import { THIS } from "../../code/members.ts";
import { pascalCase, titleOf } from "../../code/text.ts";
import type { Core, CoreSpec, Lookup, ReadableCore, WritableLookup } from "../../cores/core.ts";
import { throwingCheck } from "../../shape/intakes.ts";
import { takenParts } from "../../shape/parts.ts";
import { findType, isExact, typesOf } from "../../plan/queries.ts";
import type { TablePlan } from "../../plan/index.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { MOST_ADDRESSES } from "../../elements/types/domain.ts";
import { oneWordShape } from "../../elements/types/one-word.ts";
import { type Named, named, shapeIn } from "../common.ts";
import { type KindNeeds, needsOf, type Usage } from "./usage.ts";

/** A key as the public methods see it, whatever keeps the entries. */
export interface KeyContext extends Named<TablePlan> {
  readonly key: Shape;
  /** `key` in a map, `element` in a set. */
  readonly keyName: "key" | "element";
  readonly keyParts: Parts;
  /** The parameter of a method that may store the key, and of one that only looks it up. */
  readonly storedKey: Parameters;
  readonly lookupKey: Parameters;
  /** Checks a key that may be stored; a misfit throws. */
  readonly takeKey: Code;
  /** The same for a method that calls back before it stores the key. */
  readonly takeKeyToKeep: Code;
  readonly isReadOnly?: boolean;
}

/** What the reading methods need, which is all that a read-only table has. */
export interface Reader extends KeyContext {
  readonly core: ReadableCore;
  /** Looks up the unchecked key, or runs `absent`. `body` returns, and reads only what is `wanted`. */
  look(absent: Code, body: (found: Lookup) => Code, wanted?: "key" | "value"): Code;
}

export interface TableContext extends Reader {
  readonly core: Core;

  /** Looks up the key that was taken. */
  find(body: (found: WritableLookup) => Code, name?: string): Code;
  /** Looks up the unchecked key in order to change its entry, or runs `absent`. */
  seek(absent: Code, body: (found: WritableLookup) => Code): Code;
  /** `takeKey` with no call, if the write of this name is the one that is worth it. */
  readonly takeKeyIn?: (write: string, isHottest?: boolean) => Code | undefined;
  /** A new container like this one. */
  readonly empty: Code;
}

/** How the methods get their key. A feature may offer another way. */
export type KeyAccess = Pick<
  TableContext,
  "storedKey" | "lookupKey" | "takeKey" | "takeKeyIn" | "look" | "find"
>;

export interface ValueContext {
  readonly value: Shape;
  readonly valueParts: Parts;
  /** Checks the variable `value`; a misfit throws. */
  readonly takeValue: Code;
  /** The same, but a number or a string that fits costs no call. */
  readonly takeValueFlat: Code;
}

export type MapContext = TableContext & ValueContext;

export const tableOf = (owner: Code): Code => code`${owner}.#table`;

export const TABLE = tableOf(THIS);

/** How a storage may keep its keys. Without any of these, it keeps them as they are written. */
export interface KeyLayout {
  readonly hasArena?: boolean;
  /** Whether several small fields may be one word. A named hash needs the fields themselves. */
  readonly joinsFields?: boolean;
  /** Whether a sorted table stores each key's normal form beside it. */
  readonly keepsForms?: boolean;
}

function keyShape(
  plan: TablePlan,
  noun: KeyContext["keyName"],
  { hasArena, joinsFields, keepsForms }: KeyLayout,
): Shape {
  // A tree copies keys into its branches, and compares their fields.
  if (plan.order === "sorted" && keepsForms)
    return shapeIn(plan, plan.key, noun, "key", { keepsForms });
  const shape = shapeIn(plan, plan.key, noun, "key", { hasArena });
  const hash = plan.key.hash?.kind ?? "auto";
  const isWanted =
    hash === "direct" || (hash === "auto" && findType(plan.key, ({ kind }) => kind === "range"));
  const isPossible = joinsFields && shape.parts.length > 1 && isExact(plan.key);
  return isWanted && isPossible && shape.domain && shape.domain.count <= MOST_ADDRESSES
    ? oneWordShape(shape, shape.domain)
    : shape;
}

/** A whole class checks only a short key in place, to stay short. */
const MOST_FLAT_PARTS = 4;

export function keyContext(plan: TablePlan, layout: KeyLayout = {}, selfClass?: Code): KeyContext {
  const own = named(plan, selfClass);
  const keyName = plan.value ? "key" : "element";
  const key = keyShape(plan, keyName, layout);
  const takeKey = throwingCheck(
    key,
    { variable: keyName, subject: `${plan.name}: ${keyName}`, to: "store" },
    own.title + pascalCase(keyName),
  );
  return {
    ...own,
    takeKeyToKeep: !key.parts.some(({ isBorrowed }) => isBorrowed)
      ? takeKey
      : throwingCheck(
          key,
          { variable: keyName, subject: `${plan.name}: ${keyName}`, to: "store", isKept: true },
          `Kept${own.title}${pascalCase(keyName)}`,
        ),
    key,
    keyName,
    keyParts: takenParts(key, keyName),
    storedKey: { [keyName]: key.api.input },
    lookupKey: { [keyName]: key.api.lookup },
    takeKey,
  };
}

export function valueContext(plan: TablePlan, type = nth(typesOf(plan), 1)): ValueContext {
  const value = shapeIn(plan, type, "value", "value");
  const source = { variable: "value", subject: `${plan.name}: value`, to: "store" } as const;
  const takeValue = throwingCheck(value, source, `${titleOf(plan.name)}Value`);
  const isPlain = value.primitive && nth(value.parts).suffix === "" && takeValue !== nothing;
  return {
    value,
    valueParts: takenParts(value, "value"),
    takeValue,
    takeValueFlat: isPlain
      ? value.take({ ...source, otherwise: plan.methods ? undefined : takeValue })
      : takeValue,
  };
}

/** The core, with what was not asked for made unprintable, since it would give wrong results. */
function limited(core: Core, { has }: Usage): Core {
  const { ordered } = core;
  const noWalk = (): Code => lacking("walks");
  const noRank = (): Code => lacking("ranks");
  return {
    ...core,
    ...(!has("order") && { each: () => lacking("order") }),
    ...(!has("walks") && { walk: { ...core.walk, start: noWalk } }),
    ordered: ordered && {
      ...ordered,
      ...(!has("walks") && { within: () => ({ ...core.walk, start: noWalk }) }),
      ...(!has("ranks") && { rankOfGap: noRank, rowOfRank: noRank }),
    },
  };
}

export const reader = (keys: KeyContext, core: ReadableCore): Reader => ({
  ...keys,
  core,
  look: (absent, body, wanted) =>
    core.peek?.(TABLE, keys.keyName, absent, body, wanted) ??
    core.seek(TABLE, keys.keyName, absent, body),
});

/** `stored` is what the core keeps with each key. */
export function tableContext(
  keys: KeyContext,
  makeCore: (spec: CoreSpec) => Core,
  usage: Usage,
  { stored, ...kind }: KindNeeds & { readonly stored?: Shape },
): TableContext {
  const { plan, title, key, keyName } = keys;
  const spec = {
    name: plan.name,
    needs: needsOf(plan, usage, kind),
    capacity: plan.capacity,
    keyType: plan.key,
    title,
    key,
    value: stored,
  };
  const core = limited(makeCore(spec), usage);
  return {
    ...reader(keys, core),
    core,
    takeKeyIn: (write, isHottest = false) =>
      usage.isFlat(write, isHottest && key.parts.length <= MOST_FLAT_PARTS)
        ? key.take({ variable: keyName, subject: `${plan.name}: ${keyName}`, to: "store" })
        : undefined,

    seek: (absent, body) => core.seek(TABLE, keyName, absent, body),
    find: (body, name) => core.probe(TABLE, keys.keyParts, body, name),
    empty: code`new ${keys.self}(${plan.capacity === "runtime" && code`${TABLE}.capacity`})`,
  };
}
