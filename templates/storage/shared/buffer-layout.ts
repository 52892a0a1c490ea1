import { code, type Code } from "../../code/code.ts";
import { type Field, type Method, runtime } from "../../code/declarations.ts";
import { getter } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { SharedLayout } from "../../cores/chained/layout.ts";
import type { Rows } from "../../cores/rows.ts";
import { fingerprint } from "../../plan/fingerprint.ts";
import { childrenOf, isTable, typesOf } from "../../plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../../plan/index.ts";

/** Goes up whenever the layout or a hash changes, so that modules of two releases share no buffer. */
const LAYOUT_VERSION = 3;

const CACHE_LINE_BYTES = 64;

const obtainBuffer = runtime("shared/buffer", "obtainBuffer");
const handOver = runtime("shared/buffer", "handOver");

const hashFacts = (type: TypePlan): unknown[] => [
  type.hash?.kind === "custom" ? [type.hash.fn.name] : (type.hash?.kind ?? "auto"),
  ...childrenOf(type).map(hashFacts),
];

/** Lays views out in one SharedArrayBuffer, after the fingerprint of the schema. */
export class BufferLayout implements SharedLayout {
  readonly #plan: ContainerPlan;
  #bytes = CACHE_LINE_BYTES;

  constructor(plan: ContainerPlan) {
    this.#plan = plan;
  }

  /** Where `bytes` more start. Each stretch has its own cache lines. */
  take(bytes: number): number {
    const start = this.#bytes;
    this.#bytes += Math.ceil(bytes / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return start;
  }

  words(buffer: Code, count: number): Code {
    return code`new Int32Array(${buffer}, ${this.take(count * 4)}, ${count})`;
  }

  /** The fields, and statements that give a new `buffer` the zeros that are not 0. */
  columns(buffer: Code, rows: Rows, count: number): { fields: Field[]; fill: Code } {
    const placed = rows.columns.map((column) => {
      const start = this.take(count * column.bytesPerRow);
      return {
        ...column,
        view: (of: Code) => code`new ${column.type}(${of}, ${start}, ${count * column.stride})`,
      };
    });
    return {
      fields: placed.map(({ name, docs, type, view }) => ({
        docs,
        name,
        is: ["readonly"],
        type,
        initial: view(buffer),
      })),
      fill: code`${placed.map(
        ({ needsFilling, view, zero }) =>
          needsFilling && code`${view(code`buffer`)}.fill(${zero});`,
      )}`,
    };
  }

  get #description(): Code {
    const plan = this.#plan;
    const facts = [
      LAYOUT_VERSION,
      isTable(plan) ? plan.capacity : plan.dimensions,
      typesOf(plan).map(hashFacts),
    ];
    return code`${literal(plan.name)}, ${literal(fingerprint(plan, facts).readBigUInt64LE())}, ${this.#bytes}`;
  }

  /** Once all is laid out: the buffer, new or handed over. `prepare` runs on a new one. */
  obtain(prepare?: Code): Code {
    return code`${obtainBuffer}(${this.#description}${prepare && code`, ${prepare}`})`;
  }

  /** Once all is laid out: `handle` and `attach`. */
  sharing(self: Code, buffer: Code): Method[] {
    return [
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
          ${handOver}(${this.#description}, handle);
          return new ${self}();`,
      },
    ];
  }
}
