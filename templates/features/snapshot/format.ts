import { runtime } from "../../code/declarations.ts";

// The envelope of a snapshot, as docs/snapshots.md describes it. Every version stays readable.

export const beginSnapshot = runtime("formats/snapshot", "beginSnapshot");
export const sealSnapshot = runtime("formats/snapshot", "sealSnapshot");
export const openSnapshot = runtime("formats/snapshot", "openSnapshot");
export const hasFingerprint = runtime("formats/snapshot", "hasFingerprint");
