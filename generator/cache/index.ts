import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { digestOf } from "../common/digest.ts";
import { quietly } from "../common/errors.ts";
import { packageOf } from "../common/paths.ts";
import { type FileRead, fileRead, type Inputs, visibleAt } from "../project/inputs.ts";
import type { Job } from "../project/job.ts";
import { linkOf } from "../project/links.ts";
import { writeAll } from "../write/write-all.ts";
import { type Build, type Entry, entryOf } from "./entry.ts";

/** An entry for each module, in a file of its own. Whatever is wrong with the folder or a file only costs time. */
export class Cache {
  readonly #cwd: string;
  readonly #project: string;
  readonly #folder: string;
  /** The schemas that derive types share hundreds of files. */
  readonly #reads = new Map<string, FileRead>();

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
      const { reads, absent, links } = "reads" in job ? job : this.#inputsOf(entry);
      const build = { ...entry, files, reads, absent, links };
      const { digest } = entryOf(job, build, style, this.#project, this.#cwd);
      return digest === entry.digest ? build : undefined;
    });
  }

  async set(job: Job, build: Build, style: string): Promise<void> {
    const text = JSON.stringify(entryOf(job, build, style, this.#project, this.#cwd));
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

  readonly #resolve = (path: string): string => resolve(this.#project, path);

  #fileOf({ module }: Job): string {
    return join(this.#folder, digestOf(relative(this.#project, module)));
  }

  #inputsOf({ reads, absent, links }: Entry): Inputs {
    return {
      reads: reads.map(this.#resolve).map((path) => {
        const read = this.#reads.get(path) ?? fileRead(path, readFileSync(path));
        this.#reads.set(path, read);
        return read;
      }),
      absent: absent.map(this.#resolve).filter((path) => !visibleAt(path)),
      links: links.map(([file, written]) => linkOf(this.#resolve(file), written)),
    };
  }
}

const entryIn = (path: string): Entry => JSON.parse(readFileSync(path, "utf8")) as Entry;
