import { ByteSink } from "../formats/byte-sink.ts";

/** FNV-1a, 32 bits. */
export function fnv1a({ bytes, length }: ByteSink): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < length; i++) hash = Math.imul(hash ^ (bytes[i] ?? 0), 0x01000193);
  return hash;
}
