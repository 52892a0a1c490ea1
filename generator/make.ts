import type { Build } from "./cache/entry.ts";
import { Cache } from "./cache/index.ts";
import { distinct, type Problem } from "./common/errors.ts";
import { styleKey, type Styles, stylesFor } from "./print/style.ts";
import type { OnRead } from "./project/inputs.ts";
import { codePathsOf, type Job, type OutputFile } from "./project/job.ts";
import type { Settings } from "./project/options.ts";
import { targetWarnings } from "./project/tsconfig.ts";
import type { PlannedJob } from "./resolve/read-schemas.ts";

export interface Output {
  readonly files: readonly OutputFile[];
  readonly warnings: Problem[];
  /** Keeps what was made for later runs, and forgets the modules that are gone, as those at `removed` are. */
  remember(removed: readonly string[]): Promise<void>;
}

// The parser and ts-morph are slow to load. A run with nothing to do needs neither, and a bad schema only the first.

async function planAll(
  jobs: readonly (Job | PlannedJob)[],
  { cwd, parsed }: Settings,
  onRead?: OnRead,
): Promise<PlannedJob[]> {
  const planned = jobs.filter((job): job is PlannedJob => "plan" in job);
  const unread = jobs.filter((job) => !("plan" in job));
  if (unread.length === 0) return planned;
  const { readSchemas } = await import("./resolve/read-schemas.ts");
  return [...planned, ...(await readSchemas(unread, cwd, { onRead, parsed }))];
}

async function buildOf(job: PlannedJob, styles: Styles): Promise<Build> {
  const { printFiles } = await import("./print/index.ts");
  const { plan, reads, absent, listings, links, warnings } = job;
  const lacksTarget = plan.target === undefined && plan.containers.length > 0;
  return {
    ...(await printFiles(job, plan, styles)),
    reads,
    absent,
    listings,
    links,
    warnings,
    lacksTarget,
  };
}

/** What the schemas of `jobs` give. A job that has a plan is made from that, whatever is on the disk. */
export async function make(
  jobs: readonly (Job | PlannedJob)[],
  settings: Settings,
  onRead?: OnRead,
): Promise<Output> {
  const { cwd } = settings;
  const styles = await stylesFor(jobs.flatMap(codePathsOf), settings);
  const cache = settings.cache ? new Cache(cwd) : undefined;
  const builds = new Map<string, Build>();
  for (const job of jobs) {
    const style = styleKey(styles, codePathsOf(job));
    const build = style && cache?.get(job, style);
    if (!build) continue;
    builds.set(job.module, build);
    for (const { path } of build.reads) onRead?.(path, job);
    for (const listing of build.listings) onRead?.(listing, job);
  }

  const stale = jobs.filter(({ module }) => !builds.has(module));
  for (const job of await planAll(stale, settings, onRead))
    builds.set(job.module, await buildOf(job, styles));

  const all = jobs.map((job) => ({ job, build: builds.get(job.module) as Build }));
  return {
    files: all.flatMap(({ build }) => build.files),
    warnings: distinct(
      all.flatMap(({ job, build }) => [
        ...build.warnings,
        ...(build.lacksTarget ? targetWarnings(job, cwd) : []),
      ]),
    ),
    async remember(removed) {
      for (const { job, build } of all) {
        if (!stale.includes(job) && !cache?.dated.has(job)) continue;
        const style = styleKey(styles, codePathsOf(job));
        if (style) await cache?.set(job, build, style);
      }
      if (stale.length + removed.length > 0) cache?.sweep();
    },
  };
}
