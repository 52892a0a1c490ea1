import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { formatWarning } from "../errors.ts";
import { baseOf, looksLikeSchema } from "../files/discover.ts";
import { isInside } from "../files/job.ts";
import { regenerate } from "../generate.ts";
import { type Options, type Settings, settingsOf } from "../options.ts";

/** Generating, as a bundler needs it: one run at a time, with a record of what to watch. */
export class BuildStep {
  /** Called after each run, whatever its outcome. */
  onRun: (() => void) | undefined;
  readonly #options: Options;
  #settings: Settings;
  #read = new Set<string>();
  #runs: Promise<unknown> = Promise.resolve();

  constructor(options: Options) {
    this.#options = options;
    this.#settings = settingsOf(options);
  }

  /** The bundler's root stands in for a `cwd` that was not given. */
  startFrom(root: string | undefined): void {
    this.#settings = settingsOf({ ...this.#options, cwd: this.#options.cwd ?? root });
  }

  get #bases(): string[] {
    return this.#settings.paths.map((path) => baseOf(this.#settings.cwd, path));
  }

  /** The schemas and includes of the last run, broken or not, and the folders in which a new schema may appear. */
  get inputs(): { files: string[]; folders: string[] } {
    // Watching a folder that holds the output would start a build after each build.
    const folders = this.#bases.filter(
      (base) => !this.#read.has(base) && !isInside(base, this.#settings.out) && existsSync(base),
    );
    return { files: [...this.#read], folders };
  }

  dependsOn(path: string): boolean {
    return (
      this.#read.has(path) ||
      (looksLikeSchema(path) && this.#bases.some((base) => isInside(base, path)))
    );
  }

  /** Resolves to the paths that were written or removed. */
  run(mayBeEmpty: boolean): Promise<string[]> {
    const current = this.#runs.then(async () => {
      const read = new Set<string>();
      try {
        const { written, removed, warnings } = await regenerate(
          this.#settings,
          mayBeEmpty,
          (path) => read.add(path),
        );
        for (const warning of warnings) console.error(formatWarning(warning));
        return [...written, ...removed].map((path) => resolve(this.#settings.cwd, path));
      } finally {
        if (read.size > 0) this.#read = read;
        this.onRun?.();
      }
    });
    this.#runs = current.catch(() => undefined);
    return current;
  }
}
