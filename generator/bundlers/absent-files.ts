import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quietly } from "../common/errors.ts";

const POLL_MS = 250;

/**
 * Rollup and Rolldown cannot watch a file that is not there, and watching its folder would start a build after
 * each build. So they watch a signal file, which is written once an absent file has appeared.
 */
export class AbsentFiles {
  #signal: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** Waits for these paths in place of the last ones, and gives what the bundler is to watch. */
  waitFor(paths: readonly string[]): string[] {
    clearInterval(this.#timer);
    if (paths.length === 0) return [];
    const signal = (this.#signal ??= newSignal());
    // It is written until the next build starts, since a watcher may begin to listen late.
    const poll = (): void => {
      if (paths.some((path) => existsSync(path)))
        quietly(() => writeFileSync(signal, `${Date.now()}`));
    };
    this.#timer = setInterval(poll, POLL_MS).unref();
    return [signal];
  }
}

function newSignal(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "monocon-")));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, "signal"), "");
  return join(folder, "signal");
}
