import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { OWN, RELEASED } from "../fixtures/declarations/schema.ts";
import { sourceOf } from "../support/build.ts";
import { compileErrors } from "../support/compile.ts";
import { claimsOf } from "../support/released-types.ts";

const declarationsOf = (release) =>
  readFileSync(new URL(`../fixtures/declarations/${release}.d.ts`, import.meta.url), "utf8");

const INFERENCE = `
declare const ofMap: <K, V>(map: Map<K, V>) => { key: K; value: V };
declare const ofReadonlyMap: <K, V>(map: ReadonlyMap<K, V>) => { key: K; value: V };
declare const ofSet: <T>(set: Set<T>) => T;
declare const ofReadonlySet: <T>(set: ReadonlySet<T>) => T;
declare const ofIterable: <T>(items: Iterable<T>) => T;
declare const keep: <T>(before: T) => (now: T) => void;`;

/** What a generic function gives for today's class must do where what it gave for the old one did. */
function inferenceClaims({ containers }, takesReadonlyKeys) {
  return Object.entries(containers).flatMap(([name, { kind, storage, methods, entries }]) => {
    if (storage === "redis" || methods) return [];
    const type = entries ? `${name}Table` : name;
    const reads = {
      map: ["ofReadonlyMap(_)", ...(entries ? [] : ["ofMap(_).value"])],
      set: ["ofReadonlySet(_)"],
    };
    const keys = { map: "ofMap(_).key", set: "ofSet(_)" };
    return ["ofIterable(_)", reads[kind] ?? [], (takesReadonlyKeys && !entries && keys[kind]) || []]
      .flat()
      .map(
        (read) =>
          `void ((old: Old${type}, now: ${type}) => keep(${read.replace("_", "old")})(${read.replace("_", "now")}));`,
      );
  });
}

// Where two releases cannot both be served, one has to give way:
// - `Parameters` and `call` see one signature. For a member that c7e9ffc had, it is that release's, which takes
//   readonly arrays, where the first took only mutable ones, and no typed arrays, where the third did.
// - So the key that is inferred for a mutable `Map` or `Set` is that release's readonly one.
// - A result under `as` is the user's own mutable array, so a callback that is read off `forEach` asks for one.
function errorsOf(release, change = (source) => source) {
  const schema = RELEASED[release];
  const [isSecond, isThird] = ["c7e9ffc", "22a2b9d"].map((name) => release.startsWith(name));
  const claims = claimsOf(declarationsOf(release), schema, {
    keepsParameters: isSecond || isThird,
    isSuperseded: (owner, member) =>
      `${release} ${owner}.${member}` === "c7e9ffc-readonly Links.forEach" ||
      (isThird &&
        (owner in RELEASED.c7e9ffc.containers || /Table$/.test(owner) || member === "constructor")),
  });
  const files = {
    "own.ts": OWN,
    "today.ts": change(sourceOf(schema)),
    "claims.ts": [claims, INFERENCE, ...inferenceClaims(schema, isSecond)].join("\n"),
  };
  const lenient = { noUnusedLocals: false, isolatedDeclarations: false, declaration: false };
  return compileErrors(files, "esnext", lenient);
}

test.each(Object.keys(RELEASED))("every member serves the programs written for %s", (release) => {
  expect(errorsOf(release)).toEqual([]);
});

test.each([
  [
    "a result that is frozen deeply",
    "c7e9ffc-readonly",
    /Readonly<Item>/g,
    "Frozen<Item>",
    /Items.get: a call/,
  ],
  [
    "a typed array in the last overload",
    "c7e9ffc",
    /push\(this: unknown, .*/g,
    "",
    /Lists.push: Parameters gives/,
  ],
  ["readonly values in inference", "22a2b9d", /& ArgumentMark/g, "", /ofMap\(now\).value/],
  ["a member that is gone", "0d78f46", /\bstats\(\)/g, "counts()", /Cells.stats: a call/],
])("the claims find %s", (_, release, fault, planted, finding) => {
  expect(errorsOf(release, (source) => source.replace(fault, planted)).join("\n")).toMatch(finding);
});
