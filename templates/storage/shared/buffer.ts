import { code, type Code, join } from "../../code/code.ts";
import { type Method, runtime } from "../../code/declarations.ts";
import { getter } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Named } from "../../kinds/common.ts";
import { fingerprint } from "../../plan/fingerprint.ts";
import { childrenOf, isTable, typesOf } from "../../plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../../plan/index.ts";

/** Goes up whenever the layout or a hash changes, so that modules of two releases share no buffer. */
const LAYOUT_VERSION = 4;

const obtainBuffer = runtime("shared/buffer", "obtainBuffer");
const handOver = runtime("shared/buffer", "handOver");

const hashFacts = (type: TypePlan): unknown[] => [
  type.hash?.kind === "custom" ? [type.hash.fn.name] : (type.hash?.kind ?? "auto"),
  ...childrenOf(type).map(hashFacts),
];

/** What a buffer must match: the fingerprint of the schema, which is its header, and the size. */
function description(plan: ContainerPlan, bytes: number): Code {
  const facts = [
    LAYOUT_VERSION,
    isTable(plan) ? plan.capacity : plan.dimensions,
    typesOf(plan).map(hashFacts),
  ];
  return code`${literal(plan.name)}, ${literal(fingerprint(plan, facts).readBigUInt64LE())}, ${bytes}`;
}

/** The buffer, new or handed over. `prepare` runs on a new one. */
export const obtain = (plan: ContainerPlan, bytes: number, prepare?: Code): Code =>
  code`${obtainBuffer}(${join([description(plan, bytes), prepare])})`;

export const sharing = ({ plan, self }: Named, bytes: number, buffer: Code): Method[] => [
  getter(
    "handle",
    "Post this to a worker, and give it to `attach` there.",
    code`SharedArrayBuffer`,
    buffer,
  ),
  {
    docs: "The container that `handle` came from. Throws a RangeError for a handle of another schema.",
    name: "attach",
    is: ["static"],
    parameters: { handle: code`SharedArrayBuffer` },
    returns: self,
    body: code`
      ${handOver}(${description(plan, bytes)}, handle);
      return new ${self}();`,
  },
];
