// What is timed of a shipped table. It uses nothing of Node, so that a browser runs it too.

interface Shipped {
  isThere(key: unknown): boolean;
  lookUp?(key: unknown): unknown;
}

/** Nanoseconds, and a number that follows from the answers. */
export type Timing = readonly [nanoseconds: number, result: number];

/** The keys to ask for, of which half are there. */
async function probesOf(base: string): Promise<unknown[]> {
  const { textOf } = (await import(`${base}/read.js`)) as { textOf(name: string): Promise<string> };
  return JSON.parse(await textOf("probes.json")) as unknown[];
}

/** Loads the table of `way` in the folder at `base`, and asks it once. */
export async function startUp(base: string, way: string): Promise<Timing> {
  // The first import of a process also starts its loader.
  const { first } = (await import(`${base}/read.js`)) as { first: unknown };
  const start = performance.now();
  const { isThere, lookUp = isThere } = (await import(`${base}/${way}.js`)) as Shipped;
  const answer = Boolean(lookUp(first));
  return [(performance.now() - start) * 1e6, Number(answer)];
}

/** The same with so many lookups, which pay for whatever a table builds on the way. */
export async function warmUp(base: string, way: string, count: number): Promise<Timing> {
  const keys = (await probesOf(base)).slice(0, count);
  const start = performance.now();
  const { isThere, lookUp = isThere } = (await import(`${base}/${way}.js`)) as Shipped;
  const [, found] = timed(keys, lookUp);
  return [(performance.now() - start) * 1e6, found];
}

function timed(keys: readonly unknown[], ask: (key: unknown) => unknown): Timing {
  let found = 0;
  const start = performance.now();
  for (const key of keys) if (ask(key)) found++;
  return [((performance.now() - start) * 1e6) / keys.length, found];
}

/** The same keys, with their names just cut out of a text. */
function freshCopies(keys: readonly unknown[]): readonly unknown[] {
  if (typeof keys[0] === "number") return keys;
  const names = keys
    .map((key) => (typeof key === "string" ? key : (key as { name: string }).name))
    .join("\n")
    .split("\n");
  return keys.map((key, at) =>
    typeof key === "string" ? names[at] : { ...(key as object), name: names[at] },
  );
}

/** Each kind of lookup. A held string has its hash cached by the engine, and a fresh one does not. */
export async function lookupsOf(base: string, way: string): Promise<Record<string, () => Timing>> {
  const { isThere, lookUp } = (await import(`${base}/${way}.js`)) as Shipped;
  const held = await probesOf(base);
  const hits = held.filter((key) => isThere(key));
  return {
    "`has` of a held key": () => timed(held, isThere),
    "`has` of a fresh key": () => timed(freshCopies(held), isThere),
    ...(lookUp && {
      "`get` of a held key": () => timed(hits, lookUp),
      "`get` of a fresh key": () => timed(freshCopies(hits), lookUp),
    }),
  };
}
