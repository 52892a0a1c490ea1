import { existsSync } from "node:fs";
import { resolve, sep } from "node:path";
import { globSync } from "tinyglobby";
import { formatWarning } from "../errors.ts";
import { baseOf } from "../files/discover.ts";
import { isInside } from "../files/job.ts";
import { type SchemaWatcher, watchSchemas } from "../files/schema-watcher.ts";
import { regenerate } from "../generate.ts";
import { type Options, type Settings, settingsOf } from "../options.ts";

/** Generating, as a bundler needs it: one run at a time, with a record of what to watch. */
export class BuildStep {
  readonly #options: Options;
  #settings: Settings;
  #watcher: SchemaWatcher | undefined;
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

  /** The folders that are gone, each under another spelling, since a watcher that has lost one still believes that it has it. */
  get lostFolders(): string[] {
    return this.#bases.flatMap((base) => (existsSync(base) ? [] : `${base}${sep}.`));
  }

  /** For a bundler that sees only a folder's own entries: those folders with all that lie in them. */
  get foldersAtAnyDepth(): string[] {
    return this.inputs.folders.flatMap((cwd) => [
      cwd,
      ...globSync("**", {
        cwd,
        onlyDirectories: true,
        absolute: true,
        ignore: "**/node_modules",
      }).map((folder) => resolve(folder)),
    ]);
  }

  /** For a server, which builds only once: runs again after each change, until `close`. */
  async watch(onError: (error: unknown) => void): Promise<void> {
    await this.close();
    this.#watcher = watchSchemas(this.#settings, () => void this.run(true).catch(onError), onError);
    await this.#watcher.ready();
  }

  async close(): Promise<void> {
    const watcher = this.#watcher;
    this.#watcher = undefined;
    await watcher?.close();
    await this.#runs;
  }

  /** Resolves to the paths that were written or removed. */
  run(mayBeEmpty: boolean): Promise<string[]> {
    const current = this.#runs.then(async () => {
      const read = new Set<string>();
      try {
        const { written, removed, warnings } = await regenerate(
          this.#settings,
          mayBeEmpty,
          (path, job) => {
            read.add(path);
            this.#watcher?.follow(path, job);
          },
        );
        for (const warning of warnings) console.error(formatWarning(warning));
        return [...written, ...removed].map((path) => resolve(this.#settings.cwd, path));
      } finally {
        if (read.size > 0) this.#read = read;
      }
    });
    this.#runs = current.catch(() => undefined);
    return current;
  }
}
