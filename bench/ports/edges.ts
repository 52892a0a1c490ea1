import { BufferGeometry, Float32BufferAttribute, Triangle, Vector3 } from "three";
import { idIn } from "./numbering.ts";

/** Ids for the corners of a mesh, and for its edges in either direction. */
export interface MeshIds {
  readonly corners: { intern(corner: { x: number; y: number; z: number }): number };
  readonly edges: { intern(edge: [number, number]): number };
}

export function joinedIds(): MeshIds {
  const [corners, edges] = [new Map<string, number>(), new Map<number, number>()];
  return {
    corners: { intern: ({ x, y, z }) => idIn(corners, `${x},${y},${z}`) },
    edges: {
      intern: ([from, to]) => idIn(edges, Math.min(from, to) * 2 ** 26 + Math.max(from, to)),
    },
  };
}

const PRECISION = 1e4;
const UNSEEN = 0;
const MATCHED = -1;

/** The job of three's `EdgesGeometry`: the edges at which faces meet at over a degree, and then those of one face. */
export function outline(geometry: BufferGeometry, { corners, edges }: MeshIds): BufferGeometry {
  const positions = geometry.getAttribute("position");
  const index = geometry.index?.array;
  const count = index?.length ?? positions.count;
  const flat = Math.cos(Math.PI / 180);
  const [face, normal, other] = [new Triangle(), new Vector3(), new Vector3()];
  const normals = new Float64Array(count);
  // For each edge in each direction: one more than the corner at which it waits for its twin.
  const waiting = new Int32Array(count * 2);
  const opened: number[] = [];
  const lines: number[] = [];
  const ids = [0, 0, 0];
  const vertexAt = (corner: number): number => index?.[corner] ?? corner;
  const after = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
  const idOf = ({ x, y, z }: Vector3): number =>
    corners.intern({
      x: Math.round(x * PRECISION),
      y: Math.round(y * PRECISION),
      z: Math.round(z * PRECISION),
    });
  const draw = (corner: number): void => {
    for (const vertex of [vertexAt(corner), vertexAt(after(corner))])
      lines.push(positions.getX(vertex), positions.getY(vertex), positions.getZ(vertex));
  };
  for (let first = 0; first < count; first += 3) {
    face.setFromAttributeAndIndices(
      positions,
      vertexAt(first),
      vertexAt(first + 1),
      vertexAt(first + 2),
    );
    [ids[0], ids[1], ids[2]] = [idOf(face.a), idOf(face.b), idOf(face.c)];
    if (ids[0] === ids[1] || ids[1] === ids[2] || ids[2] === ids[0]) continue;
    face.getNormal(normal).toArray(normals, first);
    for (let side = 0; side < 3; side++) {
      const [from, to] = [ids[side] ?? 0, ids[(side + 1) % 3] ?? 0];
      const way = edges.intern([from, to]) * 2 + Number(from > to);
      const twin = (waiting[way ^ 1] ?? UNSEEN) - 1;
      if (twin >= 0) {
        if (normal.dot(other.fromArray(normals, twin - (twin % 3))) <= flat) draw(first + side);
        waiting[way ^ 1] = MATCHED;
      } else if (waiting[way] === UNSEEN) {
        waiting[way] = first + side + 1;
        opened.push(way);
      }
    }
  }
  for (const way of opened) if (waiting[way] !== MATCHED) draw((waiting[way] ?? 0) - 1);
  return new BufferGeometry().setAttribute("position", new Float32BufferAttribute(lines, 3));
}
