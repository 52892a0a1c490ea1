import { findTypeIn, isReference } from "../../plan/queries.ts";
import type { Feature } from "../feature.ts";
import { arraySnapshot } from "./array.ts";
import { tableSnapshot } from "./tables.ts";

export const snapshot: Feature = {
  key: "snapshot",
  example: { text: "snapshot: true", plan: { snapshot: true } },
  objection(plan) {
    const reference = findTypeIn(plan, isReference);
    return (
      reference &&
      `a snapshot stores values, and "${reference.kind}" is held by reference. ` +
        'Describe the data with by-value types, or remove "snapshot".'
    );
  },
  members: { table: tableSnapshot, array: ({ context }) => arraySnapshot(context) },
};
