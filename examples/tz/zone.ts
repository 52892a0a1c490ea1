import { InputError } from "../command.ts";
import { type Transition, Transitions } from "./containers.ts";

export const DAY = 86_400_000;

/** Times are milliseconds since 1970. A wall-clock time is counted as if it were UTC. */
export class Zone {
  readonly #transitions: Transitions;
  readonly #equivalent: (time: number) => number;

  /** The first transition also holds for all time before it. `equivalent` maps a time past the list to one inside that has the same rules. */
  constructor(transitions: readonly Transition[], equivalent = (time: number) => time) {
    const list = new Transitions(transitions).sort();
    const { at, offset } = list.columns;
    if (list.length === 0) throw new InputError("a zone needs at least one transition");
    if (at.some((time, index) => time === at[index - 1]))
      throw new InputError("two transitions are at the same time");
    if (offset.some((seconds) => Math.abs(seconds * 1000) >= DAY))
      throw new InputError("an offset must be less than a day");
    this.#transitions = list;
    this.#equivalent = equivalent;
  }

  /** The offset in force at `instant`, and whether it is daylight saving time. */
  ruleAt(instant: number): Omit<Transition, "at"> {
    const { offset, daylight } = this.#transitions.get(this.#indexAt(this.#equivalent(instant)));
    return { offset, daylight };
  }

  /** A time that occurs twice takes its first occurrence, and one that was skipped takes the offset from before. */
  toInstant(wallClock: number): number {
    const time = this.#equivalent(wallClock);
    const { at, offset } = this.#transitions.columns;
    const under = (index: number): number => time - (offset[index] ?? 0) * 1000;
    let index = this.#indexAt(time - DAY);
    // Move on while the time lies past this period under its own offset, and not before the next under that one's.
    while (Math.min(under(index), under(index + 1)) >= (at[index + 1] ?? Infinity)) index++;
    return under(index) + wallClock - time;
  }

  #indexAt(at: number): number {
    const found = this.#transitions.binarySearch({ at });
    return found >= 0 ? found : Math.max(~found - 1, 0);
  }
}
