import { type Code, code, join } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { HASH } from "../../code/locals.ts";
import { counted, parameterList, partsOf, probeParameters } from "../../shape/parts.ts";
import { countedChildrenOf, findType, hasUserIdentity } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { Form, Parts, Seeding, Sink } from "../../shape/index.ts";
import { finishHash, mixingSink } from "./auto.ts";
import { identityTitle } from "./hasher.ts";

export const Places = runtime("hashing/places", "Places");
export const Texts = runtime("hashing/place-finder", "Texts");

const isAuto = ({ hash }: TypePlan): boolean => (hash?.kind ?? "auto") === "auto";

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
  const isText = (type: TypePlan): boolean => type.kind === "string" && isAuto(type);
  return (
    !findType(key, resists, countedChildrenOf) &&
    findType(key, isText, (type) => (isAuto(type) ? countedChildrenOf(type) : [])) !== undefined
  );
}

/** The two cases of an ASCII letter differ in this bit alone. */
const blurFor = (foldAscii: boolean): number => (foldAscii ? 32 : 0);

export interface PlaceHash {
  /** How many strings the key has. The items of a list count as one. */
  readonly fields: number;
  of(places: Code, parts: Parts): Code;
  /** Adds the key's strings to the array `texts`. It takes the steps of the hash, and so meets the same strings. */
  collect(texts: Code, parts: Parts): Code;
}

export function placeHash(key: Form, type: TypePlan, seeding: Seeding): PlaceHash {
  const fields: string[] = [];
  const numberOf = (field: string): number =>
    fields.includes(field) ? fields.indexOf(field) : fields.push(field) - 1;
  const define = (verb: string, first: Code, someText: NonNullable<Sink["someText"]>) => {
    const steps = key.feed(partsOf(key, "key"), { ...mixingSink(seeding), someText });
    const fn = helper(
      `${verb}${identityTitle(type)}${key.title}`,
      (name) => code`
      const ${name} = (${join([first, ...parameterList(probeParameters(key, "key"))])}): number => {
        let ${HASH} = ${seeding.seed};
        ${steps}
        return ${finishHash}(${HASH});
      };`,
    );
    return (argument: Code, parts: Parts): Code =>
      code`${fn}(${join([argument, ...counted(key, parts)])})`;
  };
  const of = define(
    "hashPlacesOf",
    code`places: ${Places}`,
    (field, text, foldAscii) =>
      code`${HASH} = ${runtime("hashing/places", "mixPlaces")}(${HASH}, ${text}, ${blurFor(foldAscii)}, places[${numberOf(field)}]);`,
  );
  const collect = define(
    "collectTextsOf",
    code`texts: ${Texts}`,
    (field, text, foldAscii) =>
      code`${HASH} ^= texts.push([${numberOf(field)}, ${text}, ${blurFor(foldAscii)}]);`,
  );
  return { fields: fields.length, of, collect };
}
