import { findTypeIn, isReference, typesOf } from "../../plan/queries.ts";
import type { Feature } from "../feature.ts";
import { ambiguityInJson } from "./ambiguity.ts";
import { jsonMembers } from "./members.ts";

export const json: Feature = {
  key: "json",
  example: { text: "json: true", plan: { json: true } },
  objection(plan) {
    const reference = findTypeIn(plan, isReference);
    return reference
      ? `"json" needs by-value types, and "${reference.kind}" is held by reference. ` +
          'Describe the data, or remove "json".'
      : typesOf(plan).flatMap((type) => ambiguityInJson(type) ?? [])[0];
  },
  members: { table: jsonMembers, array: jsonMembers },
};
