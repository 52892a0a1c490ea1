import { runtime } from "../../code/declarations.ts";

// The envelope of a snapshot, as docs/snapshots.md describes it. Every version stays readable.

export const beginSnapshot = runtime("snapshot", "beginSnapshot");
export const sealSnapshot = runtime("snapshot", "sealSnapshot");
export const openSnapshot = runtime("snapshot", "openSnapshot");
export const hasFingerprint = runtime("snapshot", "hasFingerprint");
