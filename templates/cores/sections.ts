import { type Code, code } from "../code/code.ts";
import type { Field } from "../code/declarations.ts";
import type { Rows } from "./rows.ts";

/** A typed array that lies in a buffer with others, and the field that holds it. */
export interface Section {
  readonly name: string;
  readonly docs?: string;
  readonly type: Code;
  readonly length: number;
  readonly bytes: number;
  /** What it starts out with, if that is not 0. */
  readonly filling?: Code;
}

export const wordSection = (name: string, length: number, docs?: string): Section => ({
  name,
  docs,
  type: code`Int32Array`,
  length,
  bytes: length * 4,
});

export const columnSections = ({ columns }: Rows, count: number): Section[] =>
  columns.map(({ name, docs, type, stride, bytesPerRow, needsFilling, zero }) => ({
    name,
    docs,
    type,
    length: count * stride,
    bytes: count * bytesPerRow,
    filling: needsFilling ? zero : undefined,
  }));

export interface BufferLayout {
  readonly bytes: number;
  view(section: Section, buffer: Code): Code;
  /** A field with a view of each section. */
  fields(buffer: Code): Field[];
}

const CACHE_LINE_BYTES = 64;

/** The first cache line is the header's, and each section has lines of its own. */
export function layOut(sections: readonly Section[]): BufferLayout {
  const starts = new Map<Section, number>();
  let bytes = CACHE_LINE_BYTES;
  for (const section of sections) {
    starts.set(section, bytes);
    bytes += Math.ceil(section.bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
  }
  const view: BufferLayout["view"] = (section, buffer) =>
    code`new ${section.type}(${buffer}, ${starts.get(section)}, ${section.length})`;
  return {
    bytes,
    view,
    fields: (buffer) =>
      sections.map((section) => {
        const { name, docs, type } = section;
        return { name, docs, is: ["readonly"], type, initial: view(section, buffer) };
      }),
  };
}
