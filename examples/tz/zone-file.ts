import { readFileSync } from "node:fs";
import { InputError } from "../command.ts";
import { parseOffset, parseTime } from "./notation.ts";
import { Zone } from "./zone.ts";

/** A zone of the user's own: a JSON list of `{ at, offset, daylight? }`, with each `at` in UTC. */
export function readZone(path: string): Zone {
  try {
    const list: unknown = JSON.parse(readFileSync(path, "utf8"));
    if (!Array.isArray(list)) throw new InputError("it must hold a list of transitions");
    return new Zone(
      list.map(
        ({ at, offset, daylight = false }: { at: string; offset: string; daylight?: boolean }) => {
          const { time, isUtc } = parseTime(at);
          if (!isUtc) throw new InputError(`${at} must end in Z`);
          return { at: time, offset: parseOffset(offset), daylight };
        },
      ),
    );
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}
