import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { digestOf } from "../common/digest.ts";
import { quietly } from "../common/errors.ts";
import { memoized } from "../common/memoized.ts";
import { packageOf } from "../common/paths.ts";
import { outlineAt } from "../derive/outline.ts";
import { fileRead, type Inputs, listingOf, visibleAt } from "../project/inputs.ts";
import type { Job } from "../project/job.ts";
import { linkOf } from "../project/links.ts";
import type { Search } from "../project/search.ts";
import { writeAll } from "../write/write-all.ts";
import { type Build, type Entry, entryOf } from "./entry.ts";

/** An entry for each module, in a file of its own. Whatever is wrong with the folder or a file only costs time. */
export class Cache {
  /** The jobs whose entries still hold, though it took the compiler to tell. */
  readonly dated = new Set<Job>();
  readonly #cwd: string;
  readonly #project: string;
  readonly #folder: string;
  // The schemas that derive types share thousands of files.
  readonly #resolve = memoized((path: string) => resolve(this.#project, path));
  readonly #local = memoized((path: string) => relative(this.#project, path));
  readonly #read = memoized((path: string) => fileRead(path, readFileSync(path)));
  readonly #isAbsent = memoized((path: string) => !visibleAt(path));
  readonly #outline = memoized(outlineAt);
  readonly #listing = memoized((search: string) => listingOf(JSON.parse(search) as Search));

  constructor(cwd: string) {
    this.#cwd = cwd;
    this.#project = packageOf(join(cwd, "_")) ?? cwd;
    this.#folder = join(this.#project, "node_modules/.cache/monocon");
  }

  /** The files of `job` as they are on the disk, if making them again would give the same. */
  get(job: Job | (Job & Inputs), style: string): Build | undefined {
    return quietly(() => {
      const entry = entryIn(this.#fileOf(job));
      const files = entry.outputs
        .map(this.#resolve)
        .map((path) => ({ path, schema: job.schema, text: readFileSync(path) }));
      const { reads, absent, listings, links } = "reads" in job ? job : this.#inputsOf(entry);
      const build = { ...entry, files, reads, absent, listings, links };
      const { digest, outlines } = entryOf(job, build, style, this.#local, this.#cwd);
      if (digest !== entry.digest) return undefined;
      if (String(outlines) !== String(entry.outlines)) this.dated.add(job);
      return build;
    });
  }

  async set(job: Job, build: Build, style: string): Promise<void> {
    const text = JSON.stringify(entryOf(job, build, style, this.#local, this.#cwd));
    await writeAll([{ path: this.#fileOf(job), text }], []).catch(() => undefined);
  }

  /** Removes each entry whose module is gone, and whatever is no entry. */
  sweep(): void {
    const names = quietly(() => readdirSync(this.#folder)) ?? [];
    // Another run may be writing a temporary file.
    for (const name of names.filter((each) => !each.endsWith(".tmp"))) {
      const path = join(this.#folder, name);
      const module = quietly(() => entryIn(path).outputs[0]);
      if (!module || !existsSync(this.#resolve(module))) quietly(() => rmSync(path));
    }
  }

  #fileOf({ module }: Job): string {
    return join(this.#folder, digestOf(this.#local(module)));
  }

  #inputsOf({ reads, outlines, absent, searches, links }: Entry): Inputs {
    return {
      reads: reads.map(this.#resolve).map((path, at) => {
        const read = this.#read(path);
        const [digest, outline] = outlines[at] ?? [];
        return {
          ...read,
          outline: outline && (digest === read.digest ? outline : this.#outline(path)),
        };
      }),
      absent: absent.map(this.#resolve).filter(this.#isAbsent),
      listings: searches.map((search) =>
        this.#listing(JSON.stringify({ ...search, folder: this.#resolve(search.folder) })),
      ),
      links: links.map(([file, written]) => linkOf(this.#resolve(file), written)),
    };
  }
}

const entryIn = (path: string): Entry => JSON.parse(readFileSync(path, "utf8")) as Entry;
