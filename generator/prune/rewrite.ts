import { statSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { ModulePlan } from "../../templates/plan/index.ts";
import { digestOf } from "../common/digest.ts";
import { MonoconError } from "../common/errors.ts";
import { displayed } from "../common/paths.ts";
import { openSchema } from "../load/open.ts";
import type { PlannedJob } from "../resolve/read-schemas.ts";
import type { FileContent } from "../write/write-all.ts";
import { loadSchema } from "../resolve/index.ts";
import { withLists } from "./edit-schema.ts";
import type { Verdict } from "./verdicts.ts";

/** What a plan says if its containers have these lists, in whatever order. */
const meaningOf = (
  plan: ModulePlan,
  lists: readonly Partial<Pick<Verdict, "methods">>[],
): unknown => ({
  ...plan,
  containers: plan.containers.map((container, at) => ({
    ...container,
    isKeptWhole: undefined,
    methods: lists[at]?.methods?.toSorted(),
  })),
});

/** The job as it is once its schema has the new lists, and what to write for that. */
export function rewrite(
  job: PlannedJob,
  verdicts: readonly Verdict[],
  cwd: string,
): [PlannedJob, FileContent] {
  const refuse = (message: string): never => {
    throw new MonoconError([{ file: displayed(cwd, job.schema), message }]);
  };
  const file = openSchema(job.schema, cwd);
  if (typeof file === "string" || digestOf(file.bytes) !== job.reads[0]?.digest)
    return refuse("this schema changed while the program was being read. Run the command again.");
  const lists = verdicts
    .filter(({ changed }) => changed)
    .map(({ name, methods }) => [name, methods?.length === 0 ? ["constructor"] : methods] as const);
  const bytes = withLists(file.bytes, new Map(lists));
  try {
    const schema = loadSchema({ ...file, bytes }, (path, isData) => openSchema(path, cwd, isData));
    const planned = schema.plan({ cwd, userTypes: job.userTypes });
    const { plan } = planned;
    const reads = job.reads.map((read, at) =>
      at === 0 ? { ...read, digest: digestOf(bytes) } : read,
    );
    const edit = { path: file.realPath, text: bytes, mode: statSync(file.realPath).mode };
    if (isDeepStrictEqual(meaningOf(plan, plan.containers), meaningOf(job.plan, verdicts)))
      return [{ ...job, ...planned, reads }, edit];
  } catch (error) {
    if (!(error instanceof MonoconError)) throw error;
  }
  const wanted = lists.map(
    ([name, methods]) => `${name}: ${methods ? `[${methods.join(", ")}]` : "none"}`,
  );
  return refuse(
    `the lists cannot be changed without changing something else. Write them by hand: ${wanted.join("; ")}.`,
  );
}
