import { BufferAttribute, type BufferGeometry } from "three";
import type { Numbering } from "./numbering.ts";

const TOLERANCE = 1e-4;

/** The job of three's `mergeVertices`, for plain attributes: vertices that agree within the tolerance become one. */
export function weld(geometry: BufferGeometry, ids: Numbering): BufferGeometry {
  const attributes = Object.entries(geometry.attributes as Record<string, BufferAttribute>);
  const columns = attributes.map(([, attribute]) => attribute);
  const cell = new Float64Array(columns.reduce((width, { itemSize }) => width + itemSize, 0));
  const scale = 10 ** Math.log10(1 / TOLERANCE);
  const half = TOLERANCE * 0.5 * scale;
  const corners = geometry.index?.array;
  const count = corners?.length ?? geometry.getAttribute("position").count;
  const [index, kept] = [new Array<number>(count), [] as number[]];
  for (let corner = 0; corner < count; corner++) {
    const vertex = corners?.[corner] ?? corner;
    let width = 0;
    for (const { array, itemSize } of columns)
      for (let at = vertex * itemSize, end = at + itemSize; at < end; at++)
        cell[width++] = Math.trunc((array[at] ?? 0) * scale + half);
    index[corner] = ids.internSlice(cell, 0, width);
    if (index[corner] === kept.length) kept.push(vertex);
  }
  const welded = geometry.clone();
  for (const [name, attribute] of attributes) welded.setAttribute(name, gathered(attribute, kept));
  return welded.setIndex(index);
}

function gathered(
  { array, itemSize, normalized }: BufferAttribute,
  vertices: readonly number[],
): BufferAttribute {
  const items = array.slice(0, vertices.length * itemSize);
  for (let to = 0, done = 0; done < vertices.length; done++)
    for (let at = (vertices[done] ?? 0) * itemSize, end = at + itemSize; at < end; at++)
      items[to++] = array[at] ?? 0;
  return new BufferAttribute(items, itemSize, normalized);
}
