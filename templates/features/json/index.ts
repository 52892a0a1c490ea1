import { findTypeIn, isReference, typesOf } from "../../plan/queries.ts";
import type { Feature } from "../feature.ts";
import { ambiguityInJson } from "./ambiguity.ts";
import { jsonMembers } from "./members.ts";

export const json: Feature = {
  key: "json",
  example: { text: "json: true", plan: { json: true } },
  whyNotIn: (storage) =>
    `"json" is for local containers, and this one has storage "${storage}". Open the JSON with a local one, and copy it over.`,
  refuses: { entries: 'a constant table has no class to give "fromJSON" to. Remove "json".' },
  objection(plan) {
    const reference = findTypeIn(plan, isReference);
    return reference
      ? `"json" needs by-value types, and "${reference.kind}" is held by reference. Describe the data, or remove "json".`
      : typesOf(plan).flatMap((type) => ambiguityInJson(type) ?? [])[0];
  },
  members: { table: jsonMembers, array: jsonMembers },
};
