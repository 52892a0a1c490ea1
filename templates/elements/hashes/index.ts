import { code, type Code, join, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { HASH, SECRET } from "../../code/locals.ts";
import { pascalCase } from "../../code/text.ts";
import { counted, parameterList, partsOf, probeParameters } from "../../shape/parts.ts";
import { countedChildrenOf, findType } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Parts, Seeding } from "../../shape/index.ts";
import { auto, flatHash } from "./auto.ts";
import { custom } from "./custom.ts";
import { direct } from "./direct.ts";
import { fnv1a } from "./fnv1a.ts";
import { type Hasher, identityTitle } from "./hasher.ts";
import { identity } from "./identity.ts";
import { finishHash } from "./mixing-sink.ts";
import { murmur3 } from "./murmur3.ts";
import { siphash } from "./siphash.ts";

const NAMED = { auto, siphash, fnv1a, murmur3, identity, direct };

const hasherOf = ({ hash = { kind: "auto" } }: TypePlan): Hasher =>
  hash.kind === "custom" ? custom(hash.fn) : NAMED[hash.kind];

/** Whether the hash of `type`, or one that it calls for a field, reads the seeding. */
const isSeeded = (type: TypePlan): boolean =>
  hasherOf(type).seeded ||
  (type.hash?.kind !== "custom" &&
    findType(
      type,
      (inner) => inner.hash !== undefined && hasherOf(inner).seeded,
      (inner) => (inner.hash?.kind === "custom" ? [] : countedChildrenOf(inner)),
    ) !== undefined);

const hashTitle = ({ hash }: TypePlan): string =>
  hash === undefined || hash.kind === "auto"
    ? ""
    : `With${pascalCase(hash.kind === "custom" ? hash.fn.name : hash.kind)}`;

export interface KeyHash {
  /** The hash that the schema asks for, as 32 bits. */
  of(parts: Parts): Code;
  /** The same with its bits spread, for indexing. */
  spread(parts: Parts): Code;
  /** Statements that declare `HASH` as those bits under `mask`, with no call where the key is plain words. */
  declare(parts: Parts, mask: Code): Code;
}

/** With passed seeding, the calls need a variable called `secret`. */
export function keyHash(shape: BareShape, type: TypePlan, seeding: Seeding): KeyHash {
  const hasher = hasherOf(type);
  const takesSecret = seeding.passed && isSeeded(type);
  const parameters = [
    takesSecret && code`${SECRET}: Int32Array`,
    ...parameterList(probeParameters(shape, "key")),
  ];
  const fn = helper(
    type.hash?.kind === "direct"
      ? `addressOf${shape.title}`
      : `hash${takesSecret ? "Shared" : ""}${identityTitle(type)}${shape.title}${hashTitle(type)}`,
    (name) => code`
    const ${name} = (${join(parameters)}): number => {
      ${hasher.body({ shape, type, seeding, parts: partsOf(shape, "key") })}
    };`,
  );
  const isOwnAddress = (parts: Parts): boolean =>
    hasher === direct && shape.domain?.address(parts) === parts[0];
  const of = (parts: Parts): Code =>
    isOwnAddress(parts)
      ? nth(parts)
      : code`${fn}(${join([takesSecret && SECRET, ...counted(shape, parts)])})`;
  const spread: KeyHash["spread"] = hasher.seeded
    ? of
    : (parts) => code`${finishHash}(Math.imul(${seeding.seed} ^ ${of(parts)}, -0x61c8864f))`;
  return {
    of,
    spread,
    declare(parts, mask) {
      const flat = hasher === auto && flatHash({ shape, type, seeding, parts });
      return flat
        ? code`${[flat.steps, code`${HASH} = (${flat.result}) & ${mask};`]}`
        : code`const ${HASH} = ${spread(parts)} & ${mask};`;
    },
  };
}

/** A field or item with a hash of its own gives that to the hash around it. */
export function withOwnHash(shape: BareShape, type: TypePlan): BareShape {
  if (type.hash === undefined) return shape;
  return {
    ...shape,
    feedValue: undefined,
    feed: (parts, sink) =>
      sink.seeding && !(sink.someText && type.hash?.kind === "auto")
        ? sink.integer(keyHash(shape, type, sink.seeding).of(parts), 4)
        : shape.feed(parts, sink),
  };
}
