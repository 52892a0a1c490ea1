import { code } from "../../code/code.ts";
import { runtime, userFunction } from "../../code/declarations.ts";
import { refuse } from "../../helpers/errors.ts";
import { rebuild } from "../../shape/parts.ts";
import type { UserExport } from "../../plan/index.ts";
import type { Hasher } from "./hasher.ts";

const toWord = runtime("hashing/mixing", "toHashWord");

export const custom = (fn: UserExport): Hasher => ({
  seeded: false,
  body: ({ shape, parts }) => code`
    const hash = ${userFunction(fn)}(${rebuild(shape, parts, "probe")});
    if (typeof hash !== "number") ${refuse(`${fn.name} must return a number`, code`hash`)}
    return ${toWord}(hash);`,
});
