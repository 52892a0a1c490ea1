import { type Listing, visibleAt } from "../project/inputs.ts";
import { filesOf } from "../project/search.ts";

const LEAST_PAUSE_MS = 250;

/** A search is followed by a pause this many times as long, so that a large project keeps no processor busy. */
const PAUSE_FACTOR = 50;

/** Tells of each file that joins a listing. It polls, since the folders may hold a build's output and all the packages. */
export class NewFiles {
  readonly #listings = new Map<string, Listing & { readonly known: Set<string> }>();
  readonly #onNew: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onNew: () => void) {
    this.#onNew = onNew;
  }

  follow(listing: Listing): void {
    this.#listings.set(JSON.stringify(listing.search), {
      ...listing,
      known: new Set(listing.files),
    });
    this.#timer ??= setTimeout(this.#poll, LEAST_PAUSE_MS).unref();
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#listings.clear();
  }

  readonly #poll = (): void => {
    const start = performance.now();
    const added = [...this.#listings.values()].flatMap(({ search, known }) =>
      filesOf(search).filter((path) => known.size < known.add(path).size),
    );
    const pause = Math.max(LEAST_PAUSE_MS, (performance.now() - start) * PAUSE_FACTOR);
    this.#timer = setTimeout(this.#poll, pause).unref();
    if (added.some(visibleAt)) this.#onNew();
  };
}
