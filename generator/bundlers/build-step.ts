import { existsSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { globSync } from "tinyglobby";
import { settingFilesFor } from "../watch/setting-files.ts";
import { messageOf, type Problem } from "../common/errors.ts";
import { baseOf } from "../load/discover.ts";
import { isInside } from "../common/paths.ts";
import { type SchemaWatcher, watchSchemas } from "../watch/schema-watcher.ts";
import { regenerate } from "../generate.ts";
import {
  checkOptions,
  type Options,
  type ParsedFiles,
  type Settings,
  settingsOf,
} from "../project/options.ts";
import type { Listing } from "../project/inputs.ts";
import { homesOf, optionsAt } from "./roots.ts";

export interface StepResult {
  /** The paths that were written or removed. */
  readonly changed: string[];
  readonly warnings: readonly Problem[];
}

const CLOCK_TICK_MS = 20;

/** Generating, as a bundler needs it: one run at a time, with a record of what to watch. */
export class BuildStep {
  /** When the last run began, by a clock that is not ahead of the disk's. */
  startedAt = 0;
  /** What the last run threw. */
  failure: string | undefined;
  /** Those of the last run. */
  listings: readonly Listing[] = [];
  readonly #parsed: ParsedFiles = new Map();
  readonly #options: Options;
  #root: string | undefined;
  #lastSettings: Settings | undefined;
  #watcher: SchemaWatcher | undefined;
  #read = new Set<string>();
  #runs: Promise<unknown> = Promise.resolve();

  constructor(options: Options) {
    checkOptions(options);
    this.#options = options;
  }

  /** The bundler's root stands in for a `cwd` that was not given. */
  startFrom(root: string | undefined): void {
    this.#root = root;
  }

  /** What the paths of the last run started from. */
  get cwd(): string {
    return this.#lastSettings?.cwd ?? resolve(this.#options.cwd ?? this.#root ?? ".");
  }

  get #homes(): string[] {
    const { cwd } = this.#options;
    return cwd === undefined ? homesOf(resolve(this.#root ?? ".")) : [resolve(cwd)];
  }

  /** Each run reads them, so that a fault in `package.json` fails a build and not the bundler. */
  #readSettings(): Settings {
    const options = this.#options;
    const located =
      options.cwd === undefined ? optionsAt(resolve(this.#root ?? "."), options) : options;
    return (this.#lastSettings = settingsOf(located));
  }

  get #bases(): string[] {
    return this.#lastSettings?.paths.map((path) => baseOf(this.cwd, path)) ?? [];
  }

  /**
   * The files that the last run read or missed, broken or not, and the folders in which a new schema may appear.
   * Those of a listing are left to `Signal`.
   */
  get inputs(): { files: string[]; absent: string[]; folders: string[] } {
    // Watching a folder that holds the output would start a build after each build.
    const out = this.#lastSettings?.out ?? this.cwd;
    const folders = this.#bases.filter(
      (base) => !this.#read.has(base) && !isInside(base, out) && existsSync(base),
    );
    const manifests = this.#homes.map((home) => join(home, "package.json"));
    const listed = new Set(this.listings.flatMap((listing) => listing.files));
    const read = [...this.#read].filter((path) => !listed.has(path));
    const files = [...new Set([...read, ...manifests, ...settingFilesFor(out)])];
    return {
      files: files.filter((path) => existsSync(path)),
      absent: read.filter((path) => !existsSync(path)),
      folders,
    };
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

  /** For a server, which builds only once: calls `onChange` after each change, until `close`. */
  async watch(onChange: () => void, onError: (error: unknown) => void): Promise<void> {
    await this.close();
    this.#watcher = watchSchemas(this.#homes, onChange, onError);
    await this.#watcher.ready();
  }

  async close(): Promise<void> {
    const watcher = this.#watcher;
    this.#watcher = undefined;
    await watcher?.close();
    await this.#runs;
  }

  run(mayBeEmpty: boolean): Promise<StepResult> {
    const current = this.#runs.then(async () => {
      const [read, listings] = [new Set<string>(), new Set<Listing>()];
      // A single build would only hold on to the parsed files.
      const parsed = this.#watcher || this.startedAt > 0 ? this.#parsed : undefined;
      [this.startedAt, this.failure] = [Date.now() - CLOCK_TICK_MS, undefined];
      try {
        const settings = { ...this.#readSettings(), parsed };
        this.#watcher?.cover(settings);
        await this.#watcher?.ready();
        const { written, removed, warnings } = await regenerate(
          settings,
          mayBeEmpty,
          (input, job) => {
            if (typeof input === "string") read.add(input);
            else listings.add(input);
            this.#watcher?.follow(input, job);
          },
        );
        const changed = [...written, ...removed].map((path) => resolve(this.cwd, path));
        return { changed, warnings };
      } catch (error) {
        this.failure = messageOf(error);
        throw error;
      } finally {
        if (read.size > 0) [this.#read, this.listings] = [read, [...listings]];
        await this.#watcher?.ready();
      }
    });
    this.#runs = current.catch(() => undefined);
    return current;
  }
}
