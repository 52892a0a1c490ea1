import { CONSTRUCTORS } from "../../templates/kinds/listing.ts";
import { memberNamesOf } from "../../templates/module.ts";
import { featureFunctionsOf, findTypeIn } from "../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../templates/plan/index.ts";
import type { Problem } from "../common/errors.ts";
import { realPathOf } from "../common/paths.ts";
import type { PlannedJob } from "../resolve/read-schemas.ts";
import {
  type Findings,
  Needs,
  problemAt,
  type Reason,
  SEEN_BY_LIBRARIES,
  type Tracked,
} from "./needs.ts";
import type { PrunedContainer } from "./result.ts";

export type Verdict = Omit<PrunedContainer, "module" | "lines">;

export const track = ({ module, declarations }: PlannedJob, plan: ContainerPlan): Tracked => ({
  name: plan.name,
  declaredIn: realPathOf(declarations ?? module),
  members: memberNamesOf(plan).filter((name) => !CONSTRUCTORS.includes(name)),
  setters: [],
  needs: new Needs(),
  isMentioned: false,
});

export function verdictOn(
  job: PlannedJob,
  plan: ContainerPlan,
  tracked: Tracked,
  { untyped }: Findings,
  cwd: string,
): Verdict {
  const { name, members, needs, untypedAt } = tracked;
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
  const whole = needs.whole ?? (untypedAt && untyped.whole);
  if (whole) {
    const [file, position, how, remedy] = whole;
    const lost = untypedAt && problemAt(untypedAt, cwd);
    const typing = lost
      ? ` Its type is lost at ${lost.file}:${lost.line}, so it may be in any value. Give it one there, as "/** @type {${name}} */" does in JavaScript.`
      : "";
    const message = `${name} keeps every member, since ${how} here. ${remedy}${typing}`;
    return { ...verdict("lost"), lostAt: problemAt([file, position, message], cwd) };
  }
  const explained = ([file, position, how]: Reason, what: string): Problem =>
    problemAt([file, position, `${name} keeps ${what}, since ${how} here.`], cwd);
  const { used } = needs;
  if (!tracked.isMentioned && ![...used.values()].includes(undefined))
    return verdict("unmentioned");
  if (untypedAt) {
    needs.keep([...SEEN_BY_LIBRARIES, ...tracked.setters], untypedAt);
    for (const [member, suspicion] of untyped.used) needs.keep([member], suspicion);
  }
  const needed = members.filter((member) => used.has(member));
  const kept = (plan.methods ?? []).filter((member) => needed.includes(member));
  const suspicions = [...new Set(needed.map((member) => used.get(member)))].flatMap((reason) =>
    reason ? explained(reason, needed.filter((each) => used.get(each) === reason).join(", ")) : [],
  );
  return {
    ...verdict("listed", [...new Set([...kept, ...needed])]),
    ...(suspicions.length > 0 && { suspicions }),
  };
}

const HANDED_OUT = "Store what that function needs as a value of its own, and not as a container.";

/** A generated module calls some of the user's functions with a container's values, and that call is not read. */
export function keepHandedOutWhole(
  { schema }: PlannedJob,
  containers: readonly { plan: ContainerPlan; tracked: Tracked }[],
): void {
  const keepAllIn = (plan: ContainerPlan, how: string): void => {
    for (const other of containers) {
      const isHeld = findTypeIn(
        plan,
        (type) => type.kind === "container" && type.container === other.plan.name,
      );
      if (!isHeld || other.tracked.needs.whole) continue;
      other.tracked.needs.whole = [{ fileName: schema, text: "" }, 0, how, HANDED_OUT];
      keepAllIn(other.plan, how);
    }
  };
  for (const { plan } of containers)
    for (const { name } of featureFunctionsOf(plan))
      keepAllIn(plan, `${plan.name} hands it to ${name}`);
}
