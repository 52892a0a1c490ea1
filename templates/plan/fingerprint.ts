import { createHash } from "node:crypto";
import { childrenOf, countedChildrenOf, isSorted, typesOf } from "./queries.ts";
import type { ContainerPlan, Identity, TablePlan, TypePlan } from "./index.ts";
import { factsOf } from "./type-facts.ts";

// Stored data carries these fingerprints, so what goes into them must never change.

function identityFacts(identity: Identity | undefined): unknown[] {
  switch (identity?.kind) {
    case "text":
      return [...identity.steps];
    case "by":
      return ["by", ...identity.fields];
    case "canonical":
    case "equals":
      return [identity.kind, identity.fn.name];
    case "same-value":
    case "unordered":
      return [identity.kind];
    case "value":
    case "reference":
    case undefined:
      return [];
  }
}

const typeFacts = (type: TypePlan): unknown[] => [
  type.kind,
  factsOf(type).stored,
  identityFacts(type.identity),
  childrenOf(type).map(typeFacts),
];

/**
 * Eight bytes that stand for a container's kind, types and identities, and for `more`. Names and
 * hashes are left out.
 */
export const fingerprint = (plan: ContainerPlan, more: unknown = null): Buffer =>
  createHash("sha256")
    .update(JSON.stringify([plan.kind, typesOf(plan).map(typeFacts), more]))
    .digest()
    .subarray(0, 8);

const directionsOf = (type: TypePlan): unknown[] => [
  type.descending === true,
  countedChildrenOf(type).map(directionsOf),
];

/** The records of a sorted image lie in its order, so that counts too. */
export const imageFingerprint = (plan: TablePlan): Buffer =>
  fingerprint(plan, isSorted(plan) ? directionsOf(plan.key) : null);
