import { type Code, code, join, nothing } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { HASH } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { counted, feedValue, parameterList, partsOf, probeParameters } from "../../shape/parts.ts";
import { countedChildrenOf, findType, hasUserIdentity } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Parts, Seeding } from "../../shape/index.ts";
import { finishHash, mixingSink } from "./mixing-sink.ts";
import { identityTitle } from "./hasher.ts";

export const Places = runtime("hashing/places", "Places");
export const Texts = runtime("hashing/place-finder", "Texts");

const mixPlaces = runtime("hashing/places", "mixPlaces");

const isAuto = ({ hash }: TypePlan): boolean => (hash?.kind ?? "auto") === "auto";

/** Whether it has a string that the `auto` hash reaches. Those in a record are always read whole. */
const hasText = (type: TypePlan): boolean =>
  isAuto(type) &&
  type.kind !== "record" &&
  (type.kind === "string" || countedChildrenOf(type).some(hasText));

/**
 * Whether a key has strings of which a hash may read only a part. Learning hashes stored keys again, so it
 * must run no code of the user's, and no normalisation that costs more than the hash does.
 */
export function suitsPlaces(key: TypePlan): boolean {
  const resists = (type: TypePlan): boolean =>
    hasUserIdentity(type) ||
    type.hash?.kind === "custom" ||
    (type.identity?.kind === "text" &&
      type.identity.steps.some((step) => step === "uri" || step === "nfc"));
  return !findType(key, resists, countedChildrenOf) && hasText(key);
}

/** A part with no such string gives nothing to a sink that collects them. */
export const skippedWithoutText = (shape: BareShape, type: TypePlan): BareShape =>
  hasText(type)
    ? shape
    : {
        ...shape,
        feed: (parts, sink) => (sink.collectsText ? nothing : shape.feed(parts, sink)),
        feedValue: (value, sink) => (sink.collectsText ? nothing : feedValue(shape, value, sink)),
      };

/** The two cases of an ASCII letter differ in this bit alone. */
const caseMask = (foldAscii: boolean): number => (foldAscii ? 32 : 0);

export interface PlaceHash {
  /** How many strings the key has. The items of a list count as one. */
  readonly strings: number;
  of(seed: Code, places: Code, parts: Parts): Code;
  /** Adds the strings that the hash meets to the array `texts`. */
  collect(texts: Code, parts: Parts): Code;
}

export function placeHash(key: BareShape, type: TypePlan, seeding: Seeding): PlaceHash {
  const fields: string[] = [];
  const numberOf = (field: string): number =>
    fields.includes(field) ? fields.indexOf(field) : fields.push(field) - 1;
  const steps = key.feed(partsOf(key, "key"), {
    ...mixingSink(seeding),
    someText: (field, text, foldAscii) =>
      code`${HASH} = ${mixPlaces}(${HASH}, ${text}, ${caseMask(foldAscii)}, places[${numberOf(field)}]);`,
  });
  const parameters = parameterList({
    hash: NUMBER,
    places: Places,
    ...probeParameters(key, "key"),
  });
  const hash = helper(
    `hashPlacesOf${identityTitle(type)}${key.title}`,
    (name) => code`
    const ${name} = (${join(parameters)}): number => {
      ${steps}
      return ${finishHash}(${HASH});
    };`,
  );
  return {
    strings: fields.length,
    of: (seed, places, parts) => code`${hash}(${join([seed, places, ...counted(key, parts)])})`,
    collect: (texts, parts) =>
      key.feed(parts, {
        ...mixingSink(seeding),
        collectsText: true,
        integer: () => nothing,
        someText: (field, text, foldAscii) =>
          code`${texts}.push([${numberOf(field)}, ${text}, ${caseMask(foldAscii)}]);`,
      }),
  };
}
