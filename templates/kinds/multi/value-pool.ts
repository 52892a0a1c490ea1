import { type Code, code, nth } from "../../code/code.ts";
import { internalClass, type Members } from "../../code/declarations.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { refuseFull } from "../../cores/core.ts";
import { columnsFor, copyNumbers, cutFields, keepReferences } from "../../cores/cut-rows.ts";
import { grownCapacity, reserved } from "../../cores/growth.ts";
import { wordLane } from "../../cores/row-table.ts";
import { interleavedRows, prefixed, type Rows } from "../../cores/rows.ts";
import { partParameters, partsOf } from "../../shape/parts.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { at } from "../../elements/types/leaf.ts";
import type { KeyContext } from "../table/context.ts";

/** The values of a multimap, as nodes that are linked into one chain for each key. */
export interface ValuePool {
  readonly pool: Code;
  valueAt(pool: Code, node: Code): Parts;
  /** The cell with the next node of the chain. It means nothing in a chain's last node. */
  nextOf(pool: Code, node: Code): Code;
}

const NODE = code`node`;

export function valuePool({ plan, name, title }: KeyContext, value: Shape): ValuePool {
  const rows = interleavedRows([wordLane("link"), ...prefixed("value", value.lanes)], true);
  const nextOf = (owner: Code, node: Code): Code => at(nth(rows.cells(owner, node)));
  const { capacity } = plan;

  const pool = internalClass(`${title}Pool`, (self) => ({
    docs:
      `The values of a ${name}, linked into one chain for each key. ` +
      `A node that is given back joins the chain that \`free\` starts.`,
    members: [
      counter("size"),
      counter("capacity"),
      counter("used", "No node from this one on has been handed out."),
      counter("free", undefined, -1),
      counter("version", "Changes whenever a node that a walk remembers may be gone."),
      counter("soughtChain", "What `seek` last found, from which the next one may go on.", -1),
      counter("soughtIndex"),
      counter("soughtNode"),
      cutFields(rows),
      capacity !== undefined && {
        name: "constructor",
        parameters: { capacity: NUMBER },
        body: code`this.resize(capacity);`,
      },
      {
        docs: "The node that `fill` takes next. Nothing is used up yet, so a failure in between leaks nothing.",
        name: "vacant",
        returns: NUMBER,
        body: code`
          if (this.size === this.capacity)
            ${
              capacity === undefined
                ? code`this.resize(${grownCapacity(name, code`this.capacity`)});`
                : refuseFull(name)
            }
          return this.free < 0 ? this.used : this.free;`,
      },
      {
        name: "fill",
        parameters: { node: NUMBER, ...partParameters(value, "value") },
        returns: VOID,
        body: code`
          if (node === this.used) this.used++;
          else this.free = ${nextOf(THIS, NODE)} ?? -1;
          this.size++;
          ${value.store(rows.cells(THIS, NODE).slice(1), partsOf(value, "value"))}`,
      },
      {
        docs: "Gives back `count` nodes from `node` on, and returns the one that followed them.",
        name: "release",
        parameters: { node: NUMBER, count: NUMBER },
        returns: NUMBER,
        body: code`
          if (node === this.soughtChain) this.soughtChain = -1;
          this.version = (this.version + 1) & 0x3fffffff;
          this.size -= count;
          for (; count > 0; count--) {
            const next = ${nextOf(THIS, NODE)} ?? 0;
            ${rows.release(THIS, NODE)}
            ${nextOf(THIS, NODE)} = this.free;
            this.free = node;
            node = next;
          }
          return node;`,
      },
      {
        docs: "The node at `index` in the chain that starts at `first`. Rising indexes take one step each.",
        name: "seek",
        parameters: { first: NUMBER, index: NUMBER },
        returns: NUMBER,
        body: code`
          const resumes = first === this.soughtChain && index >= this.soughtIndex;
          let node = resumes ? this.soughtNode : first;
          for (let left = resumes ? index - this.soughtIndex : index; left > 0; left--)
            node = ${nextOf(THIS, NODE)} ?? 0;
          this.soughtChain = first;
          this.soughtIndex = index;
          this.soughtNode = node;
          return node;`,
      },
      whole(rows, self),
      capacity === undefined && growth(rows, self),
    ],
  }));
  return { pool, nextOf, valueAt: (owner, node) => value.load(rows.cells(owner, node).slice(1)) };
}

const restart = code`
  this.version = (this.version + 1) & 0x3fffffff;
  this.free = this.soughtChain = -1;`;

const whole = (rows: Rows, self: Code): Members => [
  {
    name: "resize",
    parameters: { capacity: NUMBER },
    returns: VOID,
    body: code`
      ${columnsFor(rows, code`capacity`).allocate}
      ${copyNumbers(rows, "locals", THIS, code`this.used`)}
      ${columnsFor(rows, code`capacity`).adopt}
      this.capacity = capacity;`,
  },
  {
    name: "clear",
    returns: VOID,
    body: code`
      ${keepReferences(rows, 0)}
      ${restart}
      this.size = this.used = 0;`,
  },

  {
    docs:
      "Copies the chain of `count` nodes that starts at `first` in " +
      "`other` to the end of this pool, and returns its new first node.",
    name: "copyChain",
    parameters: { other: self, first: NUMBER, count: NUMBER },
    returns: NUMBER,
    body: code`
      for (let left = count, node = first; left > 0; left--, node = ${at(nth(rows.cells(code`other`, NODE)))} ?? 0) {
        const kept = this.used++;
        ${rows.copy(THIS, code`kept`, code`other`, NODE)}
        ${at(nth(rows.cells(THIS, code`kept`)))} = kept + 1;
      }
      this.size += count;
      return this.used - count;`,
  },
  getter("byteLength", undefined, NUMBER, code`this.capacity * ${rows.bytesPerRow}`),
];

const growth = (rows: Rows, self: Code): Members => [
  {
    name: "reserve",
    parameters: { count: NUMBER },
    returns: VOID,
    body: code`if (count > this.capacity) this.resize(${reserved}(count, this.capacity));`,
  },
  {
    docs: "Takes over the storage of `other`, so that walks, which hold this pool, stay right.",
    name: "become",
    parameters: { other: self },
    returns: VOID,
    body: code`
      ${rows.columns
        .flatMap(({ id, start }) => [id, start])
        .map((field) => field && code`this.${field} = other.${field};`)}
      ${restart}
      this.capacity = this.used = other.used;`,
  },
];
