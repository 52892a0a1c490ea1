import { code, type Code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { BufferLayout } from "../../cores/buffer-layout.ts";
import { updateSignature } from "../../kinds/array/access.ts";
import { INDEX } from "../../kinds/array/array-parts.ts";
import type { ArrayParts, ArrayStorage } from "../../kinds/array/array-storage.ts";
import { elementAt } from "../../kinds/array/iteration.ts";
import { read, rebuild } from "../../parts.ts";
import { lengthOf } from "../../plan-queries.ts";
import type { ArrayPlan } from "../../plan.ts";
import { refuse, requireFunction } from "../../runtime/errors.ts";
import { iteratorOf } from "../../runtime/iterators.ts";
import { acquire, locked, release } from "../../runtime/locks.ts";
import { blockStart, checkShare } from "../../runtime/shares.ts";
import { isUnchanged, RETRY_DOCS } from "./unchanged.ts";

/** Elements share this many locks at most, and each lock has a cache line of its own. */
const MOST_LOCKS = 256;
const WORDS_PER_LOCK = 16;

const BUFFER = code`this.#buffer`;
const LOCKS = code`this.#locks`;

export function sharedArrayStorage(plan: ArrayPlan): ArrayStorage {
  const length = lengthOf(plan.dimensions ?? []);
  const locks = Math.min(MOST_LOCKS, 2 ** Math.ceil(Math.log2(Math.max(length, 1))));
  return {
    members: (parts) => [storage(parts, locks), allLocks(parts), partition(parts, length)],
    exclusive: (owner, index, body) =>
      locked(
        plan.name,
        code`${owner}.#locks`,
        code`(${index} & ${locks - 1}) * ${WORDS_PER_LOCK}`,
        body,
      ),
    exclusiveAll: (owner, body) => code`
      ${owner}.#lockAll();
      try {
        ${body}
      } finally {
        ${owner}.#unlockBelow(${owner}.#locks.length);
      }`,
    stable: (owner) => code`${owner}.clone()`,
    update,
  };
}

function storage({ plan, self, rows, fixedLength = 0 }: ArrayParts, locks: number): Members {
  const layout = new BufferLayout(plan);
  const views: Members = [
    {
      name: "#locks",
      is: ["readonly"],
      type: code`Int32Array`,
      initial: layout.words(BUFFER, locks * WORDS_PER_LOCK),
    },
    layout.columns(BUFFER, rows, fixedLength),
  ];
  return [
    { name: "#buffer", is: ["readonly"], initial: layout.obtain() },
    views,
    layout.sharing(self, BUFFER),
  ];
}

const allLocks = ({ name }: ArrayParts): Method[] => [
  {
    docs: "Always in the same order, so that two threads cannot wait for each other.",
    name: "#lockAll",
    returns: VOID,
    body: code`
      let at = 0;
      try {
        for (; at < ${LOCKS}.length; at += ${WORDS_PER_LOCK}) ${acquire(name, LOCKS, code`at`)}
      } catch (error) {
        this.#unlockBelow(at);
        throw error;
      }`,
  },
  {
    name: "#unlockBelow",
    parameters: { end: NUMBER },
    returns: VOID,
    body: code`for (let at = 0; at < end; at += ${WORDS_PER_LOCK}) ${release(LOCKS, code`at`)}`,
  },
];

function partition(parts: ArrayParts, length: number): Method[] {
  const returns = iteratorOf(code`[number, ${parts.element.type}]`);
  return [
    {
      docs: "The `[index, element]` pairs of share `index` of `count`: one stretch of the array, or with `cyclic` every `count`-th element.",
      name: "partition",
      parameters: { index: NUMBER, count: NUMBER, 'layout = "block"': code`"block" | "cyclic"` },
      returns,
      body: code`
        ${checkShare(parts.name)}
        if (layout === "cyclic") return this.#stride(index, ${length}, count);
        if (layout !== "block") ${refuse(`${parts.name}: layout must be "block" or "cyclic"`, code`layout`, "string")}
        return this.#stride(${blockStart(length, INDEX)}, ${blockStart(length, code`index + 1`)}, 1);`,
    },
    {
      name: "#stride",
      is: ["generator"],
      parameters: { start: NUMBER, end: NUMBER, step: NUMBER },
      returns,
      body: code`for (let index = start; index < end; index += step) yield [index, ${elementAt(parts, THIS, INDEX)}];`,
    },
  ];
}

function update(parts: ArrayParts): Method {
  const { plan, element, valueParts } = parts;
  const here = parts.cells(THIS, INDEX);
  const exclusive = (body: Code): Code => parts.storage.exclusive(THIS, INDEX, body);
  return {
    ...updateSignature(parts),
    docs: `${updateSignature(parts).docs} ${RETRY_DOCS}`,
    body: code`
      ${requireFunction(parts.name)}
      ${parts.locate}
      for (;;) {
        let old: ${element.type};
        ${exclusive(code`old = ${read(element, here)};`)}
        const value = callback(${element.build(element.split(code`old`), "hand out")});
        ${parts.takeValue}
        ${exclusive(code`
          if (!(${isUnchanged(plan.element, element.load(here), code`old`)})) continue;
          ${element.store(here, valueParts)}`)}
        return ${rebuild(element, valueParts, "hand out")};
      }`,
  };
}
