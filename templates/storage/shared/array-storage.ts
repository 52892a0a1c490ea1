import { code, type Code, nothing } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { titleOf } from "../../code/text.ts";
import { columnSections, layOut, wordSection } from "../../cores/sections.ts";
import { refuse, requireFunction } from "../../helpers/errors.ts";
import { iteratorOf } from "../../helpers/iterators.ts";
import { allLocks, type Lock, locked, lockLayout } from "../../helpers/locks.ts";
import { blockStart, checkShare } from "../../helpers/shares.ts";
import { elementUpdateSignature } from "../../kinds/array/access.ts";
import { type ArrayContext, type ArrayStorage, copyRows } from "../../kinds/array/array-storage.ts";
import { rebuild } from "../../shape/parts.ts";
import { lengthOf } from "../../plan/queries.ts";
import type { ArrayPlan } from "../../plan/index.ts";
import { PULSE_AT } from "../../runtime/shared/locks.ts";
import { obtain, sharing } from "./buffer.ts";
import { sharedSort } from "./sort.ts";
import { isUnchanged, RETRY_DOCS } from "./unchanged.ts";

/** Elements share this many locks at most, and each lock has a cache line of its own. */
const MOST_LOCKS = 256;
const WORDS_PER_LOCK = 16;

const BUFFER = code`this.#buffer`;

const OTHER = code`other`;

const STEP_BYTES = 2 ** 20;

const lockOf = (owner: string, array: Code, at: Code): Lock => ({
  owner,
  locks: code`${array}.#locks`,
  at,
  pulseAt: PULSE_AT,
});

const copyInSteps = runtime("shared/locks", "copyInSteps");

export function sharedArrayStorage(plan: ArrayPlan): ArrayStorage {
  const length = lengthOf(plan.dimensions ?? []);
  const locks = Math.min(MOST_LOCKS, 2 ** Math.ceil(Math.log2(Math.max(length, 1))));
  const named = { name: plan.name, title: titleOf(plan.name) };
  const layout = lockLayout(named, locks * WORDS_PER_LOCK, WORDS_PER_LOCK, PULSE_AT);
  return {
    members: (context) => [storage(context, locks), partition(context, length)],
    exclusive: (owner, index, body) =>
      locked(lockOf(plan.name, owner, code`(${index} & ${locks - 1}) * ${WORDS_PER_LOCK}`), body),
    exclusiveAll: (owner, body) => code`
      ${allLocks("lockAll")}(${owner}.#locks, ${layout});
      try {
        ${body}
      } finally {
        ${allLocks("unlockAll")}(${owner}.#locks, ${layout});
      }`,
    stable: (owner) => code`${owner}.#clone()`,
    pulse({ rows }, owner, index) {
      const step = 2 ** Math.max(Math.floor(Math.log2(STEP_BYTES / rows.bytesPerRow)), 0);
      return code`if ((${index} & ${step - 1}) === 0) Atomics.add(${owner}.#locks, ${PULSE_AT}, 1);`;
    },
    copy: (owner, to, from, count) =>
      code`${copyInSteps}(${owner}.#locks, ${to.array}, ${to.index}, ${from.array}, ${from.index}, ${count});`,
    isPrivate: false,
    update,
    sort: sharedSort,
    swap: (context) => code`
      const mine = new ${context.self}();
      ${allLocks("exchangeLocked")}(this.#locks, other.#locks, ${layout}, () => {
        ${copyRows(context, THIS, code`mine`, 0, THIS, 0, code`${length}`)}
        ${copyRows(context, OTHER, THIS, 0, OTHER, 0, code`${length}`)}
        ${copyRows(context, THIS, OTHER, 0, code`mine`, 0, code`${length}`)}
      });`,
  };
}

function storage(context: ArrayContext, locks: number): Members {
  const { plan, rows, fixedLength = 0 } = context;
  const columns = columnSections(rows, fixedLength);
  const { bytes, view, fields } = layOut([
    wordSection("#locks", locks * WORDS_PER_LOCK),
    ...columns,
  ]);
  const fill = code`${columns.map(
    (column) => column.filling && code`${view(column, code`buffer`)}.fill(${column.filling});`,
  )}`;
  return [
    {
      name: "#buffer",
      is: ["readonly"],
      type: code`SharedArrayBuffer`,
      initial: obtain(plan, bytes, fill === nothing ? undefined : code`(buffer) => { ${fill} }`),
    },
    fields(BUFFER),
    sharing(context, bytes, BUFFER),
  ];
}

function partition(context: ArrayContext, length: number): Method[] {
  const returns = iteratorOf(code`[number, ${context.element.api.result}]`);
  return [
    {
      docs:
        "The `[index, element]` pairs of share `index` of `count`: " +
        "one stretch of the array, or with `cyclic` every `count`-th element.",
      name: "partition",
      parameters: { index: NUMBER, count: NUMBER, 'layout = "block"': code`"block" | "cyclic"` },
      returns,
      body: code`
        ${checkShare(context.name)}
        if (layout === "cyclic") return this.#stride(index, ${length}, count);
        if (layout !== "block") ${refuse(`${context.name}: layout must be "block" or "cyclic"`, code`layout`, "string")}
        return this.#stride(${blockStart(length, INDEX)}, ${blockStart(length, code`index + 1`)}, 1);`,
    },
    {
      name: "#stride",
      is: ["generator"],
      parameters: { start: NUMBER, end: NUMBER, step: NUMBER },
      returns,
      body: code`for (let index = start; index < end; index += step) yield [index, this.#read(index)];`,
    },
  ];
}

function update(context: ArrayContext): Method {
  const { plan, element, valueParts } = context;
  const here = context.cells(THIS, INDEX);
  const exclusive = (body: Code): Code => context.storage.exclusive(THIS, INDEX, body);
  return {
    ...elementUpdateSignature(context),
    docs: `${elementUpdateSignature(context).docs} ${RETRY_DOCS}`,
    body: code`
      ${requireFunction(context.name)}
      ${context.locate}
      for (;;) {
        const old = this.#read(index);
        const value = callback(${element.build(element.split(code`old`), "hand out")});
        ${context.takeValue}
        ${exclusive(code`
          if (!(${isUnchanged(plan, plan.element, element.load(here), code`old`)})) continue;
          ${element.store(here, valueParts)}`)}
        return ${rebuild(element, valueParts, "hand out")};
      }`,
  };
}
