import { type Code, code, join } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { BOOLEAN, THIS, VOID } from "../../code/members.ts";
import { literal, member } from "../../code/text.ts";
import { counted } from "../../shape/parts.ts";
import type { Algebra } from "../core.ts";
import type { Dense } from "./dense.ts";

/** The methods that `rowAlgebra` calls. They search only the operands, and append to the result. */
export function rowAlgebraMethods(
  { table: { key, value, entry }, index, gaps }: Dense,
  self: Code,
): Method[] {
  if (value) return [];
  const [source, other] = [code`source`, code`other`];
  const find = (owner: Code): Code =>
    code`other.find(${join(counted(key, entry(owner, ROW).key))})`;
  const append = (owner: Code, row: Code): Code =>
    code`this.${member(index.prepare ? "append" : "insert")}(${join([
      index.missOf(owner, row),
      ...entry(owner, row).key,
    ])});`;
  return [
    {
      docs: "Adds those elements of `source` that `other` has, or those that it lacks.",
      name: "gather",
      parameters: { source: self, other: self, isThere: BOOLEAN },
      returns: VOID,
      body: gaps.eachRow(
        source,
        () => code`if (${find(source)} >= 0 === isThere) ${append(source, ROW)}`,
      ),
    },
    {
      docs: "Adds the elements of both in the order of `source`, as `other` spells them.",
      name: "gatherFound",
      parameters: { source: self, other: self },
      returns: VOID,
      body: gaps.eachRow(
        source,
        () => code`
        const found = ${find(source)};
        if (found >= 0) ${append(other, code`found`)}`,
      ),
    },
    {
      docs: "Whether `other` has, or lacks, some element of this table.",
      name: "meets",
      parameters: { other: self, isThere: BOOLEAN },
      returns: BOOLEAN,
      body: code`
        ${gaps.eachRow(THIS, () => code`if (${find(THIS)} >= 0 === isThere) return true;`)}
        return false;`,
    },
  ];
}

export const rowAlgebra: Algebra = {
  combine(method, into, mine, theirs) {
    const onlyMine = code`${into}.gather(${mine}, ${theirs}, false);`;
    const onlyTheirs = code`${into}.gather(${theirs}, ${mine}, false);`;
    return {
      union: code`${[code`${into}.copyFrom(${mine});`, onlyTheirs]}`,
      intersection: code`
        if (${mine}.size <= ${theirs}.size) ${into}.gather(${mine}, ${theirs}, true);
        else ${into}.gatherFound(${theirs}, ${mine});`,
      difference: onlyMine,
      symmetricDifference: code`${[onlyMine, onlyTheirs]}`,
    }[method];
  },
  some: (left, right, isThere) => code`${left}.meets(${right}, ${literal(isThere)})`,
};
