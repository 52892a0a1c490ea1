import { type Code, code, join, nth } from "../../code/code.ts";
import { type Members, supportClass } from "../../code/declarations.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { grownCapacity, quickRows } from "../../cores/growth.ts";
import { refuseFull } from "../../cores/row-table.ts";
import { interleavedRows, prefixed, type Rows } from "../../cores/rows.ts";
import { partParameters, partsOf } from "../../parts.ts";
import type { Parts, Shape } from "../../shape.ts";
import { at } from "../../types/leaf.ts";
import type { KeyParts } from "../table/table-parts.ts";

/** The values of a multimap, as nodes that are linked into one chain for each key. */
export interface ValuePool {
  readonly pool: Code;
  valueAt(pool: Code, node: Code): Parts;
  /** The cell with the next node of the chain. It means nothing in a chain's last node. */
  nextOf(pool: Code, node: Code): Code;
}

const NODE = code`node`;

export function valuePool({ plan, name, title }: KeyParts, value: Shape): ValuePool {
  const rows = interleavedRows([
    { suffix: "next", kind: "i32", width: 1 },
    ...prefixed("value", value.lanes),
  ]);
  const nextOf = (owner: Code, node: Code): Code => at(nth(rows.cells(owner, node)));
  const { capacity } = plan;
  const nodes = capacity ?? quickRows(rows, 2, 8);
  const pool = supportClass(`${title}Pool`, (self) => ({
    docs: `The values of a ${name}, linked into one chain for each key. A node that is given back joins the chain that \`free\` starts.`,
    members: [
      counter("size"),
      counter("capacity", undefined, nodes),
      counter("used", "No node from this one on has been handed out."),
      counter("free", undefined, -1),
      counter("version", "Changes whenever a node that a walk remembers may be gone."),
      counter("soughtChain", "What `seek` last found, from which the next one may go on.", -1),
      counter("soughtIndex"),
      counter("soughtNode"),
      rows.fields(nodes),
      {
        docs: "The node that `fill` takes next. Nothing is used up yet, so a failure in between leaks nothing.",
        name: "vacant",
        returns: NUMBER,
        body: code`
          if (this.size === this.capacity) ${capacity === undefined ? code`this.reserve(${grownCapacity}(this.capacity));` : refuseFull({ name, capacity })}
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
          for (let left = resumes ? index - this.soughtIndex : index; left > 0; left--) node = ${nextOf(THIS, NODE)} ?? 0;
          this.soughtChain = first;
          this.soughtIndex = index;
          return (this.soughtNode = node);`,
      },
      whole(rows, self),
      capacity === undefined && growth(rows, nextOf),
    ],
  }));
  return { pool, nextOf, valueAt: (owner, node) => value.load(rows.cells(owner, node).slice(1)) };
}

const restart = code`
  this.version = (this.version + 1) & 0x3fffffff;
  this.free = this.soughtChain = -1;`;

const whole = (rows: Rows, self: Code): Members => [
  {
    name: "clear",
    returns: VOID,
    body: code`
      ${rows.releaseRange(THIS, 0, code`this.used`)}
      ${restart}
      this.size = this.used = 0;`,
  },
  {
    name: "copyFrom",
    parameters: { other: self },
    returns: VOID,
    body: code`
      ${rows.columns.map(({ id }) => code`this.${id} = other.${id}.slice();`)}
      ${[code`size`, code`capacity`, code`used`, code`free`].map((field) => code`this.${field} = other.${field};`)}`,
  },
  getter("byteLength", undefined, NUMBER, code`this.capacity * ${rows.bytesPerRow}`),
];

function growth(rows: Rows, nextOf: ValuePool["nextOf"]): Members {
  const allocate = (count: Code): Code =>
    code`${rows.columns.map(({ id, allocate }) => code`const ${id} = ${allocate(count)};`)}`;
  const adopt = code`Object.assign(this, { ${join(rows.columns.map(({ id }) => id))} });`;
  return [
    {
      name: "reserve",
      parameters: { capacity: NUMBER },
      returns: VOID,
      body: code`
        if (capacity <= this.capacity) return;
        ${allocate(code`capacity`)}
        ${rows.columns.map(({ id, blank }) =>
          blank
            ? code`this.${id}.forEach((item, node) => (${id}[node] = item));`
            : code`${id}.set(this.${id});`,
        )}
        ${adopt}
        this.capacity = capacity;`,
    },
    {
      docs: "Moves the chains end to end into storage that just holds them. `eachChain` calls `move` for each, and gets its new first node.",
      name: "trim",
      parameters: { eachChain: code`(move: (first: number, count: number) => number) => void` },
      returns: VOID,
      body: code`
        ${allocate(code`this.size`)}
        let kept = 0;
        eachChain((node, count) => {
          for (let left = count; left > 0; left--, kept++, node = ${nextOf(THIS, NODE)} ?? 0) {
            ${rows.copy("locals", code`kept`, THIS, NODE)}
            ${at(nth(rows.cells("locals", code`kept`)))} = kept + 1;
          }
          return kept - count;
        });
        ${adopt}
        ${restart}
        this.capacity = this.used = kept;`,
    },
  ];
}
