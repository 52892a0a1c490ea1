import { distinct, MonoconError } from "../common/errors.ts";
import { discover } from "../load/discover.ts";
import { displayed, realPathOf } from "../common/paths.ts";
import { importPath } from "../project/links.ts";
import { type PlannedJob, readSchemas } from "../resolve/read-schemas.ts";
import { survey } from "../write/survey.ts";
import { type FileContent, writeAll } from "../write/write-all.ts";
import { make, type Output } from "../make.ts";
import type { Settings } from "../project/options.ts";
import { printStatements } from "../print/index.ts";
import { analyse, type Modules } from "./analysis.ts";
import { Needs } from "./needs.ts";
import type { OnProgress, PruneResult } from "./result.ts";
import { rewrite } from "./rewrite.ts";
import { keepHandedOutWhole, track, verdictOn } from "./verdicts.ts";

/** The modules as the compiler needs them, which is not formatted. */
const modulesOf = (jobs: readonly PlannedJob[]): Modules =>
  new Map(
    jobs.flatMap((job) =>
      printStatements(job, job.plan, (from) => importPath(job, from)).map(
        ([path, statements]) => [realPathOf(path), statements.join("\n\n")] as const,
      ),
    ),
  );

function withWholeClasses(job: PlannedJob): PlannedJob {
  const containers = job.plan.containers.map((each) => ({ ...each, methods: undefined }));
  return { ...job, plan: { ...job.plan, containers } };
}

const linesOf = ({ files }: Output, module: string): number =>
  Buffer.from(files.find(({ path }) => path === module)?.text ?? "")
    .toString()
    .match(/\r?\n|\r/g)?.length ?? 0;

export async function pruneWith(
  settings: Settings,
  options: { projects: readonly string[]; isCheck: boolean; onProgress?: OnProgress },
): Promise<PruneResult> {
  const { cwd } = settings;
  const jobs = await readSchemas(await discover(settings), cwd);
  const schemas = jobs.map((job) => ({
    job,
    containers: job.plan.containers.map((plan) => ({ plan, tracked: track(job, plan) })),
  }));
  const findings = {
    containers: schemas.flatMap(({ containers }) => containers.map(({ tracked }) => tracked)),
    untyped: new Needs(),
  };
  const errorsWith = analyse(findings, modulesOf(jobs.map(withWholeClasses)), { ...options, cwd });
  for (const { job, containers } of schemas) keepHandedOutWhole(job, containers);

  const outcomes = schemas.map(({ job, containers }) => {
    const verdicts = containers.map(({ plan, tracked }) =>
      verdictOn(job, plan, tracked, findings, cwd),
    );
    const [pruned, edit]: [PlannedJob, FileContent?] = verdicts.some(({ changed }) => changed)
      ? rewrite(job, verdicts, cwd)
      : [job];
    return { verdicts, pruned, edit };
  });
  const prunedJobs = outcomes.map(({ pruned }) => pruned);
  const edits = outcomes.flatMap(({ edit }) => edit ?? []);
  const errors = edits.length > 0 ? errorsWith(modulesOf(prunedJobs)) : [];
  if (errors.length > 0) throw new MonoconError(distinct(errors));

  const before = await make(jobs, settings);
  const after = edits.length > 0 ? await make(prunedJobs, settings) : before;
  if (!options.isCheck) {
    const { changed, missing, orphaned } = survey(after.files, settings);
    await writeAll([...edits, ...changed, ...missing], orphaned);
    await after.remember(orphaned);
  }
  return {
    containers: outcomes.flatMap(({ verdicts, pruned: { module } }) =>
      verdicts.map((verdict) => ({
        ...verdict,
        module: displayed(cwd, module),
        lines: { before: linesOf(before, module), after: linesOf(after, module) },
      })),
    ),
    warnings: after.warnings,
  };
}
