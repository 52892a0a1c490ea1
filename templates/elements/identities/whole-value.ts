import type { BareShape } from "../../shape/index.ts";

/** A user's relation sees the whole value, whatever identities its fields have. */
export const wholeValue = (shape: BareShape): BareShape => ({
  ...shape,
  probeType: shape.type,
  parts: shape.parts.map((part) => ({ ...part, probeType: undefined, ignored: false })),
  take: (intake) => shape.take(intake.to === "probe" ? { ...intake, to: "inspect" } : intake),
  build: (parts, purpose) => shape.build(parts, purpose === "probe" ? "lend" : purpose),
  fits: undefined,
  fitsInPlace: undefined,
  feedValue: undefined,
  matchStored: undefined,
  matchValue: undefined,
  order: undefined,
  rank: undefined,
  leading: undefined,
  domain: undefined,
});
