import { statSync } from "node:fs";
import { quietly } from "../common/errors.ts";
import { type Listing, visibleAt } from "../project/inputs.ts";
import { filesOf } from "../project/search.ts";

const LEAST_PAUSE_MS = 250;

/** A poll is followed by a pause this many times as long, so that a large project keeps no processor busy. */
const PAUSE_FACTOR = 50;

interface Followed extends Listing {
  readonly known: Set<string>;
  readonly since: number | undefined;
}

function hasChanged({ search, files, known, since }: Followed): boolean {
  const added = filesOf(search).filter((path) => known.size < known.add(path).size);
  if (added.some(visibleAt)) return true;
  return (
    since !== undefined &&
    files.some((path) => (quietly(() => statSync(path).ctimeMs) ?? since) >= since)
  );
}

/** Tells of each file that joins a listing. It polls, since the folders may hold a build's output and all the packages. */
export class ListingWatcher {
  readonly #followed = new Map<string, Followed>();
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** With `since`, a file that was changed or removed after that time counts too. */
  follow(listing: Listing, since?: number): void {
    this.#followed.set(JSON.stringify(listing.search), {
      ...listing,
      known: new Set(listing.files),
      since,
    });
    this.#timer ??= setTimeout(this.#poll, LEAST_PAUSE_MS).unref();
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#followed.clear();
  }

  readonly #poll = (): void => {
    const start = performance.now();
    const changed = [...this.#followed.values()].filter(hasChanged);
    const pause = Math.max(LEAST_PAUSE_MS, (performance.now() - start) * PAUSE_FACTOR);
    this.#timer = setTimeout(this.#poll, pause).unref();
    if (changed.length > 0) this.#onChange();
  };
}
