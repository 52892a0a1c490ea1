import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { SECRET } from "../../code/locals.ts";
import type { Seeding } from "../../shape/index.ts";

export const randomWords = runtime("hashing/seeding", "randomWords");
const sipKey = runtime("hashing/seeding", "sipKey");
const hashSeed = runtime("hashing/seeding", "hashSeed");

/** Drawn once in each process. */
export const moduleSeeding: Seeding = {
  passed: false,
  seed: hashSeed,
  sipKey: code`${sipKey}()`,
};

/** Three words that travel with a shared buffer: SipHash's key, then the seed. */
export const passedSeeding: Seeding = {
  passed: true,
  seed: code`(${SECRET}[2] ?? 0)`,
  sipKey: SECRET,
};
