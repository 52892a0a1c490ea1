import { readFileSync } from "node:fs";
import type { Options } from "prettier";
import { digestOfOutput } from "./cache/digest.ts";
import { DiskAnswers, type Made, type MadeFile, settingOf, stillHolds } from "./cache/record.ts";
import { Store } from "./cache/store.ts";
import { styleFilesKey } from "./cache/style-files.ts";
import { distinct, type Problem } from "./errors.ts";
import { bannerFor, imageNoteFor } from "./files/banner.ts";
import { imagePathOf, type Job, type OutputFile } from "./files/job.ts";
import { importPath } from "./files/links.ts";
import type { OnRead, PlannedJob } from "./files/read-schemas.ts";
import { targetWarnings } from "./files/tsconfig.ts";
import type { Settings } from "./options.ts";

export interface Output {
  readonly files: readonly OutputFile[];
  readonly warnings: Problem[];
  /** Keeps what was made for later runs, and forgets the modules that are gone, as those at `removed` are. */
  remember(removed: readonly string[]): Promise<void>;
}

/** Prettier's settings for a file, with a key that changes with them if there is one. */
async function styleOf(path: string, cwd: string): Promise<[Options, key: string | undefined]> {
  const { styleFor } = await import("./print/style.ts");
  const { styleKey } = await import("./cache/style-key.ts");
  const before = styleFilesKey(path);
  const style = await styleFor(path, cwd);
  if (before === undefined) return [style, await styleKey(style, path).catch(() => undefined)];
  return [style, before === styleFilesKey(path) ? before : undefined];
}

/** A record, with what its bulky files hold. */
interface Result {
  readonly made: Made;
  readonly bulk: ReadonlyMap<string, OutputFile["text"]>;
}

/** Undefined if the record no longer holds. */
async function recall(
  made: Made,
  job: Job,
  cwd: string,
  disk: DiskAnswers,
): Promise<Result | undefined> {
  try {
    if (!stillHolds(made, job, cwd, disk)) return undefined;
    if ("reads" in job && JSON.stringify(job.reads) !== JSON.stringify(made.reads))
      return undefined;
    for (const { path, style } of made.files)
      if (style === undefined || style !== (styleFilesKey(path) ?? (await styleOf(path, cwd))[1]))
        return undefined;
    const bulk = new Map(made.bulky.map(([path]) => [path, readFileSync(path)]));
    const isIntact = made.bulky.every(
      ([path, digest]) => digestOfOutput(path, bulk.get(path) ?? "") === digest,
    );
    return isIntact ? { made, bulk } : undefined;
  } catch {
    // Making it again finds the same fault, and reports it in its turn.
    return undefined;
  }
}

async function makeOne(job: PlannedJob, cwd: string, earlier: Made | undefined): Promise<Result> {
  // ts-morph is slow to load, and a bad schema does not need it.
  const { printFiles } = await import("./print/index.ts");
  const { format } = await import("./print/format.ts");
  const { hasRows, withRows } = await import("./print/rows.ts");
  const { plan, reads, absent, links, warnings } = job;
  const bulk = new Map<string, OutputFile["text"]>();
  const head = [bannerFor(job)];
  for (const container of plan.containers) {
    const rows = "constant" in container ? container.constant?.rows : undefined;
    if (rows?.kind !== "image") continue;
    bulk.set(imagePathOf(job.module, container.name), rows.bytes);
    head.push(imageNoteFor(job, container.name));
  }
  const imports = new Map<string, string>();
  const printed = printFiles(job, plan, (from) => {
    const path = importPath(job, from);
    imports.set(from, path);
    return path;
  });
  const files: MadeFile[] = [];
  for (const [path, statements] of printed) {
    const [options, style] = await styleOf(path, cwd);
    const alike = earlier?.files.find(
      (file) => file.path === path && style && file.style === style,
    );
    const pieces = await format(
      [head.join("\n"), ...statements],
      options,
      path,
      alike?.pieces ?? [],
    );
    files.push({ path, style, pieces });
    if (path === job.module && hasRows(plan)) bulk.set(path, withRows(textOf(pieces), plan));
  }
  const lacksTarget = plan.target === undefined && plan.containers.length > 0;
  const setting = settingOf(job, cwd, warnings);
  const bulky = [...bulk].map(([path, content]) => [path, digestOfOutput(path, content)] as const);
  return {
    made: {
      setting,
      reads,
      absent,
      links,
      imports: [...imports],
      warnings,
      lacksTarget,
      files,
      bulky,
    },
    bulk,
  };
}

/** A blank line parts the pieces, and ends as their own lines do. */
function textOf(pieces: MadeFile["pieces"]): string {
  const texts = pieces.map(([, text]) => text);
  return texts.join(/\r?\n$|\r$/.exec(texts[0] ?? "")?.[0] ?? "\n");
}

/** What the schemas of `jobs` give. Only those whose inputs have changed since an earlier run are printed. A job that has a plan is made from that, whatever is on the disk. */
export async function make(
  jobs: readonly (Job | PlannedJob)[],
  { cwd, cache }: Settings,
  onRead?: OnRead,
): Promise<Output> {
  const store = cache ? new Store(cwd) : undefined;
  const earlier = new Map(jobs.map(({ module }) => [module, store?.get(module)]));
  const current = new Map<string, Result>();
  const disk = new DiskAnswers();
  for (const job of jobs) {
    const made = earlier.get(job.module);
    const result = made && (await recall(made, job, cwd, disk));
    if (!result) continue;
    current.set(job.module, result);
    for (const { path } of result.made.reads) onRead?.(path, job);
  }

  const stale = jobs.filter(({ module }) => !current.has(module));
  const fresh = new Map<string, Result>();
  if (stale.length > 0) {
    const { readSchemas } = await import("./files/read-schemas.ts");
    const planned = stale.filter((job): job is PlannedJob => "plan" in job);
    const unread = stale.filter((job) => !("plan" in job));
    for (const job of [...planned, ...(await readSchemas(unread, cwd, { onRead }))])
      fresh.set(job.module, await makeOne(job, cwd, earlier.get(job.module)));
  }

  const all = jobs.flatMap((job) => {
    const result = current.get(job.module) ?? fresh.get(job.module);
    return result ? { job, ...result } : [];
  });
  return {
    files: all.flatMap(({ job: { schema }, made, bulk }) => {
      const texts = made.files.map(({ path, pieces }) => [path, textOf(pieces)] as const);
      return [...new Map([...texts, ...bulk])].map(([path, text]) => ({ path, schema, text }));
    }),
    warnings: distinct(
      all.flatMap(({ job, made }) => [
        ...made.warnings,
        ...(made.lacksTarget ? targetWarnings(job, cwd) : []),
      ]),
    ),
    async remember(removed) {
      for (const [module, { made }] of fresh) await store?.set(module, made);
      if (fresh.size + removed.length > 0) store?.sweep();
    },
  };
}
