import { CONSTRUCTORS } from "../../templates/kinds/listing.ts";
import { memberNamesOf } from "../../templates/module.ts";
import { featureFunctionsOf, findTypeIn } from "../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../templates/plan/index.ts";
import { displayed } from "../files/job.ts";
import { realPathOf } from "../files/links.ts";
import type { PlannedJob } from "../files/read-schemas.ts";
import type { PrunedContainer } from "./result.ts";
import type { Tracked } from "./scene.ts";

export type Verdict = Omit<PrunedContainer, "module" | "lines">;

export const track = ({ module, declarations }: PlannedJob, plan: ContainerPlan): Tracked => ({
  name: plan.name,
  declaredIn: realPathOf(declarations ?? module),
  members: memberNamesOf(plan).filter((name) => !CONSTRUCTORS.includes(name)),
  used: new Set(),
  isMentioned: false,
});

export function verdictOn(
  job: PlannedJob,
  plan: ContainerPlan,
  tracked: Tracked,
  cwd: string,
): Verdict {
  const { name, members, used, lost } = tracked;
  const verdict = (status: Verdict["status"], methods = plan.methods): Verdict => {
    const [before, after] = [
      plan.methods ?? members,
      (status === "lost" ? members : methods) ?? members,
    ];
    const added = after.filter((member) => !before.includes(member));
    const removed = before.filter((member) => !after.includes(member));
    const list = status === "lost" ? undefined : methods;
    const changed = added.length + removed.length > 0 || !list !== !plan.methods;
    return { name, status, methods: list, changed, added, removed };
  };
  if (plan.isKeptWhole) return verdict("all");
  if (/[\\/]node_modules[\\/]/.test(realPathOf(job.schema))) return verdict("installed");
  if (lost) {
    const { how, file, ...place } = lost;
    const message = `${name} keeps every member, since ${how} here.`;
    return { ...verdict("lost"), lostAt: { ...place, file: displayed(cwd, file), message } };
  }
  if (!tracked.isMentioned && used.size === 0) return verdict("unmentioned");
  const needed = members.filter((member) => used.has(member));
  const kept = (plan.methods ?? []).filter((member) => needed.includes(member));
  return verdict("listed", [...new Set([...kept, ...needed])]);
}

/** A generated module calls some of the user's functions with a container's values, and that call is not read. */
export function loseHandedOut(
  { schema }: PlannedJob,
  containers: readonly { plan: ContainerPlan; tracked: Tracked }[],
): void {
  const loseAllIn = (plan: ContainerPlan, how: string): void => {
    for (const other of containers) {
      const isHeld = findTypeIn(
        plan,
        (type) => type.kind === "container" && type.container === other.plan.name,
      );
      if (!isHeld || other.tracked.lost) continue;
      other.tracked.lost = { file: schema, line: 1, column: 1, how };
      loseAllIn(other.plan, how);
    }
  };
  for (const { plan } of containers)
    for (const { name } of featureFunctionsOf(plan))
      loseAllIn(plan, `${plan.name} hands it to ${name}`);
}
