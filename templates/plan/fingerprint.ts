import { createHash } from "node:crypto";
import { childrenOf, typesOf } from "./queries.ts";
import type { ContainerPlan, Identity, TypePlan } from "./index.ts";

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

function formFacts(type: TypePlan): unknown {
  if (type.kind === "struct") return type.fields.map(({ name }) => name);
  if (type.kind === "enum") return type.members;
  if (type.kind === "range") return [type.least, type.most];
  if (type.kind === "union") return type.tag ?? null;
  if (type.kind === "string") return type.maxBytes ?? null;
  return type.kind === "bytes" || type.kind === "array" ? (type.length ?? null) : null;
}

const typeFacts = (type: TypePlan): unknown[] => [
  type.kind,
  formFacts(type),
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
