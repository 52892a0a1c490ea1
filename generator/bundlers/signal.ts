import { existsSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf, quietly } from "../common/errors.ts";
import { ListingWatcher } from "../watch/listing-watcher.ts";
import type { BuildStep } from "./build-step.ts";

const POLL_MS = 250;

/**
 * Watches what a bundler cannot, and starts a build by writing a file that it does watch. Rollup and Rolldown cannot
 * wait for a file that is absent. The files of a tsconfig may include the bundle, so that a build would follow each
 * build. A change to those starts one only if generating then gives something else.
 */
export class Signal {
  readonly #step: BuildStep;
  #path: string | undefined;
  #end: (() => void) | undefined;

  constructor(step: BuildStep) {
    this.#step = step;
  }

  /** Follows the last run in place of the one before, and gives what the bundler is to watch. */
  follow(absent: readonly string[] = []): string[] {
    this.stop();
    const step = this.#step;
    if (step.listings.length + absent.length === 0) return [];
    const path = (this.#path ??= newSignal());
    const { failure } = step;
    let [isDue, hasEnded] = [false, false];

    const listen = (): void => {
      for (const listing of hasEnded ? [] : step.listings) watcher.follow(listing, step.startedAt);
    };
    const watcher = new ListingWatcher(() => {
      watcher.clear();
      void step
        .run(false)
        .then(
          ({ changed }) => (isDue ||= changed.length > 0 || failure !== undefined),
          (error: unknown) => (isDue ||= messageOf(error) !== failure),
        )
        .then(listen);
    });
    listen();

    // It is written until the next build starts, since a watcher may begin to listen late.
    const timer = setInterval(() => {
      if (isDue || absent.some((each) => existsSync(each)))
        quietly(() => writeFileSync(path, `${Date.now()}`));
    }, POLL_MS).unref();
    this.#end = () => {
      hasEnded = true;
      clearInterval(timer);
      watcher.clear();
    };
    return [path];
  }

  readonly stop = (): void => this.#end?.();
}

function newSignal(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "monocon-")));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, "signal");
  writeFileSync(path, "");
  // webpack builds again for a file that is as young as the build.
  utimesSync(path, 1, 1);
  return path;
}
