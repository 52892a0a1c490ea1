import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { packageOf } from "../files/job.ts";
import { writeAll } from "../files/write.ts";
import { digestOf } from "./digest.ts";
import { ownBuild } from "./own-build.ts";
import { type Made, withPaths } from "./record.ts";

/**
 * The record of each module, in a file of three lines: a seal, the module's path and the record. Paths start
 * from the project, so that it may move. Whatever is wrong with the folder or a file only makes a record absent.
 */
export class Store {
  readonly #project: string;
  readonly #folder: string;
  /** Records that derive types have hundreds of paths in common. */
  readonly #resolved = new Map<string, string>();

  constructor(cwd: string) {
    this.#project = packageOf(join(cwd, "_")) ?? cwd;
    this.#folder = join(this.#project, "node_modules/.cache/monocon");
  }

  #keyOf(module: string): string {
    return JSON.stringify(relative(this.#project, module));
  }

  /** Holds only for text that this build wrote, whole, under this key. */
  #sealOf(key: string, text: string): string {
    return digestOf(`${ownBuild()} ${key} ${text}`);
  }

  #resolve(path: string): string {
    const whole = this.#resolved.get(path) ?? resolve(this.#project, path);
    this.#resolved.set(path, whole);
    return whole;
  }

  get(module: string): Made | undefined {
    const key = this.#keyOf(module);
    try {
      const [seal, , text = ""] = readFileSync(join(this.#folder, digestOf(key)), "utf8").split(
        "\n",
      );
      if (seal !== this.#sealOf(key, text)) return undefined;
      return withPaths(JSON.parse(text) as Made, (path) => this.#resolve(path));
    } catch {
      return undefined;
    }
  }

  async set(module: string, made: Made): Promise<void> {
    const key = this.#keyOf(module);
    const record = JSON.stringify(withPaths(made, (path) => relative(this.#project, path)));
    const text = [this.#sealOf(key, record), key, record].join("\n");
    await writeAll([{ path: join(this.#folder, digestOf(key)), text }], []).catch(() => undefined);
  }

  /** Removes each record whose module is gone, and whatever is no record. */
  sweep(): void {
    const isWanted = (path: string): boolean => {
      const [, key = ""] = readFileSync(path, "utf8").split("\n", 2);
      return /^".*"$/.test(key) && existsSync(resolve(this.#project, JSON.parse(key) as string));
    };
    quietly(() => {
      // Another run may be writing a temporary file.
      for (const name of readdirSync(this.#folder).filter((each) => !each.endsWith(".tmp")))
        quietly(() => isWanted(join(this.#folder, name)) || rmSync(join(this.#folder, name)));
    });
  }
}

function quietly(change: () => unknown): void {
  try {
    change();
  } catch {
    // It is gone, or the folder is not ours to change.
  }
}
