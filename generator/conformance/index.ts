import fc from "fast-check";
import { constantOf, isSorted, isTable, lengthOf } from "../../templates/plan/queries.ts";
import { messageOf } from "../common/errors.ts";
import { checkEntries, constantItems } from "./constants.ts";
import { checksFor } from "./features/index.ts";
import { SPREADS } from "./inputs/lookalikes.ts";
import { referenceFor } from "./kinds.ts";
import { checkCapacity, checkList, identityProperty } from "./laws.ts";
import { forgetPlaces, mayLearn } from "./learning.ts";
import { sequenceProperty } from "./sequences.ts";
import type { Subject } from "./subject.ts";

export { generatedSubject } from "./subject.ts";

export interface Effort {
  readonly seed: number;
  readonly runs: number;
}

/** Up to this size a container gets every run. A larger one, on which each step is slow, gets fewer. */
const FULL_EFFORT_SIZE = 256;

const RUNS_FOR_A_LARGE_ONE = 40;
const RUNS_FOR_LEARNING = 25;

/** Describes, with a shrunk example, how `subject` departs from the reference; undefined if it does not. */
export const findViolation = (subject: Subject, effort: Effort): Promise<string | undefined> =>
  checksFor(subject.plan).reduce(
    (run, { around }) => (around ? () => around(run) : run),
    () => search(subject, effort),
  )();

async function search(subject: Subject, { seed, runs }: Effort): Promise<string | undefined> {
  const { plan } = subject;
  const size = !isTable(plan)
    ? lengthOf(plan.dimensions ?? [])
    : (plan.constant?.size ?? (Number(plan.capacity) || 0) / 256);
  const sequences = Math.ceil(runs / Math.max(1, size / FULL_EFFORT_SIZE));
  try {
    await checkList(subject);
    const entries = constantOf(plan)?.entries;
    const used =
      entries &&
      isTable(plan) &&
      (await checkEntries(
        subject,
        plan,
        entries,
        referenceFor(plan, subject.user, constantItems(plan) ?? []),
      ));
    const laws = fc.check(identityProperty(subject), { seed, numRuns: runs * 2 });
    if (laws.failed) return messageOf(laws.errorInstance);
    const behaviour = await fc.check(sequenceProperty(subject), { seed, numRuns: sequences });
    if (behaviour.failed) return messageOf(behaviour.errorInstance);
    // Short sequences never leave one leaf, and a table that has been used answers in other ways.
    const subjects = used ? [subject, { ...subject, create: () => used }] : [subject];
    for (const each of isSorted(plan) ? subjects : []) {
      const effort = { seed, numRuns: Math.ceil(runs / RUNS_FOR_A_LARGE_ONE), endOnFailure: true };
      const deep = await fc.check(sequenceProperty(each, used ? "near" : "many"), effort);
      if (deep.failed) return messageOf(deep.errorInstance);
    }
    if (mayLearn(plan))
      for (let run = 0; run < runs / RUNS_FOR_LEARNING; run++) {
        await forgetPlaces(subject, plan, seed);
        for (const spread of SPREADS) {
          // What a class has learned stays, so a failure cannot be played again in order to shrink it.
          const effort = { seed: seed + run, numRuns: 1, endOnFailure: true };
          const learning = await fc.check(sequenceProperty(subject, { spread }), effort);
          if (learning.failed) return messageOf(learning.errorInstance);
        }
      }
    if (isTable(plan)) await checkCapacity(subject, plan, seed);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
