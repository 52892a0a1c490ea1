import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ancestorsOf } from "../files/job.ts";
import { digestOf } from "./digest.ts";
import { ownBuild } from "./own-build.ts";

/** Values by key, in a file each. Whatever is wrong with the folder or a file only makes a value absent. */
export class Store<Value> {
  readonly #folder: string;

  constructor(cwd: string) {
    const project = [cwd, ...ancestorsOf(cwd)].find((folder) =>
      existsSync(join(folder, "package.json")),
    );
    this.#folder = join(project ?? cwd, "node_modules/.cache/monocon");
  }

  #pathOf(key: string): string {
    return join(this.#folder, digestOf(key));
  }

  /** Holds only for text that this build wrote, whole, under this key. */
  #sealOf(key: string, text: string): string {
    return digestOf(`${ownBuild()} ${key} ${text}`);
  }

  get(key: string): Value | undefined {
    try {
      const [seal, text = ""] = readFileSync(this.#pathOf(key), "utf8").split("\n");
      return seal === this.#sealOf(key, text) ? (JSON.parse(text) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, value: Value): void {
    const temporary = join(this.#folder, `${randomUUID()}.tmp`);
    try {
      const text = JSON.stringify(value);
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(temporary, `${this.#sealOf(key, text)}\n${text}`);
      renameSync(temporary, this.#pathOf(key));
    } catch {
      this.#remove(temporary);
    }
  }

  delete(key: string): void {
    this.#remove(this.#pathOf(key));
  }

  #remove(path: string): void {
    try {
      rmSync(path);
    } catch {
      // It is gone, or the folder is not ours to change.
    }
  }
}
