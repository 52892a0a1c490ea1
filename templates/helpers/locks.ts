import { code, type Code, join } from "../code/code.ts";
import { runtime, runtimeIn, setup } from "../code/declarations.ts";
import { literal } from "../code/text.ts";

const lock = runtime("shared/locks", "lock");

export interface Lock {
  readonly owner: string;
  readonly locks: Code;
  readonly at: Code;
  /** The word that a long operation raises. */
  readonly pulseAt: number;
}

const acquire = ({ owner, locks, at, pulseAt }: Lock): Code =>
  code`${lock}(${join([literal(owner), locks, at, pulseAt])});`;

const release = ({ locks, at }: Pick<Lock, "locks" | "at">): Code =>
  code`Atomics.add(${locks}, ${at}, 1);`;

export const locked = (which: Lock, body: Code): Code => code`
  ${acquire(which)}
  try {
    ${body}
  } finally {
    ${release(which)}
  }`;

export const allLocks = runtimeIn("shared/all-locks");

/** Where the locks of a container's buffer lie. */
export const lockLayout = (
  { name, title }: { readonly name: string; readonly title: string },
  end: number,
  step: number,
  pulseAt: number,
): Code =>
  setup(
    `locksOf${title}`,
    (own) =>
      code`const ${own} = { owner: ${literal(name)}, end: ${end}, step: ${step}, pulseAt: ${pulseAt} };`,
  );
