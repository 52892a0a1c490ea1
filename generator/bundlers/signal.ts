import { existsSync, mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quietly } from "../common/errors.ts";
import type { Listing } from "../project/inputs.ts";
import { NewFiles } from "../watch/new-files.ts";

const POLL_MS = 250;

/**
 * No bundler can wait for a file to join a project, and Rollup and Rolldown for none that is absent. Watching its
 * folder would start a build after each build. So they watch a signal file, which is written once one has appeared.
 */
export class Signal {
  #path: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #hasNew = false;
  readonly #newFiles = new NewFiles(() => (this.#hasNew = true));

  /** Waits for these in place of the last ones, and gives what the bundler is to watch. */
  waitFor(listings: readonly Listing[], absent: readonly string[] = []): string[] {
    this.stop();
    if (listings.length + absent.length === 0) return [];
    const signal = (this.#path ??= newSignal());
    for (const listing of listings) this.#newFiles.follow(listing);
    // It is written until the next build starts, since a watcher may begin to listen late.
    const poll = (): void => {
      if (this.#hasNew || absent.some((path) => existsSync(path)))
        quietly(() => writeFileSync(signal, `${Date.now()}`));
    };
    this.#timer = setInterval(poll, POLL_MS).unref();
    return [signal];
  }

  readonly stop = (): void => {
    clearInterval(this.#timer);
    this.#newFiles.clear();
    this.#hasNew = false;
  };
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
