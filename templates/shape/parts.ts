import { type Code, code, type Hole, nth } from "../code/code.ts";
import type { Parameters } from "../code/declarations.ts";
import { identifier } from "../code/text.ts";
import type { Cell, BareShape, Parts, Purpose, Sink } from "./index.ts";

/** The names of the parts of a value held in `variable`. */
export const partsOf = (shape: BareShape, variable: string): Code[] =>
  shape.parts.map(({ suffix }) => identifier(variable + suffix));

const typedParts = new WeakSet<Code>();

/** Marks a reference that needs no cast. */
export function typed(value: Code): Code {
  const marked = code`${value}`;
  typedParts.add(marked);
  return marked;
}

export const hasItsType = (part: Code): boolean => typedParts.has(part);

/** Those names as the variables that `take` declares, and not as parameters. `owner` is an object that holds them. */
export const takenParts = (shape: BareShape, variable: string, owner?: Code): Code[] =>
  partsOf(shape, variable).map((name, position) => {
    const part = owner ? code`${owner}.${name}` : name;
    return nth(shape.parts, position).isTyped ? typed(part) : part;
  });

/** Those of `parts` that the identity looks at. */
export const counted = (shape: BareShape, parts: Parts): Code[] =>
  parts.filter((_, position) => !nth(shape.parts, position).ignored);

export const blanksOf = (shape: BareShape): Code[] => shape.parts.map(({ blank }) => blank);

export const partParameters = (shape: BareShape, variable: string): Parameters =>
  Object.fromEntries(shape.parts.map(({ suffix, type }) => [variable + suffix, type]));

export const probeParameters = (shape: BareShape, variable: string): Parameters =>
  Object.fromEntries(
    shape.parts
      .filter(({ ignored }) => !ignored)
      .map(({ suffix, type, probeType }) => [variable + suffix, probeType ?? type]),
  );

export const parameterList = (parameters: Parameters): Hole[] =>
  Object.entries(parameters).map(([name, type]) => code`${identifier(name)}: ${type}`);

export const matchStored = (shape: BareShape, cells: readonly Cell[], parts: Parts): Code =>
  shape.matchStored?.(cells, parts) ?? shape.match(shape.load(cells), parts);

export const read = (shape: BareShape, cells: readonly Cell[]): Code =>
  shape.build(shape.load(cells), "hand out");

/** A value that was just taken, as storing and reading it would give it. */
export const rebuild = (shape: BareShape, parts: Parts, purpose: Purpose): Code =>
  shape.build(shape.normalized?.(parts) ?? parts, purpose);

export const testInPlace = (shape: BareShape): BareShape["fits"] => shape.fitsInPlace ?? shape.fits;

export const feedValue = (shape: BareShape, value: Code, sink: Sink): Code =>
  shape.feedValue?.(value, sink) ?? shape.feed(shape.split(value), sink);
