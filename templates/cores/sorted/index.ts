import { type Code, code, join, nothing } from "../../code/code.ts";
import { tableClassOf, type Members, type Method, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, flag, getter, instance, NUMBER, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { moduleSeeding } from "../../elements/hashes/seeding.ts";
import { partParameters } from "../../shape/parts.ts";
import {
  LEAST_IN_NODE,
  MOST_IN_NODE,
  MOST_ROWS,
  PLACE_MASK,
  SPARE_ROWS,
  SURE_IN_NODE,
  WIDTH,
  WIDTH_BITS,
} from "../../runtime/tree/layout.ts";
import { type Core, type CoreSpec, ownMaintenance } from "../core.ts";
import { cutFields } from "../cut-rows.ts";
import { EACH_ROW, rowAccess, rowMethods } from "../row-access.ts";
import { rowTable, type RowTable } from "../row-table.ts";
import { firstGap, lastGap, orderedAccess, rowAfter } from "./ordered.ts";
import { descend, MIDDLE, orderOf, stepUnlessAfter } from "./search.ts";
import { allocation, holdsReferences, rowMoves, usedRows } from "./storage.ts";
import { walkClass } from "./walk.ts";

const grownRows = ({ name }: RowTable): Code =>
  code`${runtime("tree/tree", "grownRows")}(${literal(name)}, needed, this.rows)`;

/** What the most rows surely hold. */
const MOST_RESERVED = Math.floor(((MOST_ROWS - SPARE_ROWS) * SURE_IN_NODE) / WIDTH);

const treeOf = ({ needs }: CoreSpec): Code =>
  needs.ranks ? runtime("tree/ranks", "CountedTree") : runtime("tree/tree", "Tree");

const eachRow = (table: Code, body: Code, row = ROW): Code => {
  const after = (gap: Code): Code => code`${rowAfter}(${table}.tree, ${gap})`;
  return code`
    for (let ${row} = ${after(code`${firstGap}(${table}.tree)`)}; ${row} >= 0; ${row} = ${after(code`${row} + 1`)}) {
      ${body}
    }`;
};

/** A B+ tree whose nodes are stretches of rows. */
export function sortedCore(spec: CoreSpec): Core {
  const table = rowTable(spec, { seeding: moduleSeeding, isCut: true, ownLanes: [] });
  const tableClass = tableClassOf(`${spec.title}Table`, (self) => ({
    docs: `The storage of a ${table.name}: the rows of a B+ tree.`,
    members: [
      state(table),
      rowMethods(table),
      find(table),
      changes(table),
      rowMoves(table),
      allocation(table, self),
      whole(table, self),
    ],
  }));
  const walk = walkClass(table, tableClass);
  const start = (owner: Code, interval?: Code): Code =>
    code`new ${walk}(${join([owner, interval])})`;
  const { found, ...access } = rowAccess(
    table,
    { type: walk, start: (owner) => start(owner) },
    true,
  );
  return {
    ...access,
    table: tableClass,
    walk: {
      ...access.walk,
      isOnEntry: (own) => code`${runtime("tree/walk", "isStillThere")}(${own})`,
    },
    each: (owner, body) => eachRow(owner, body(found(owner, EACH_ROW)), EACH_ROW),
    maintenance: {
      ...ownMaintenance,
      stats: undefined,
      mostReserved: MOST_RESERVED,
      // How full the nodes get depends on the order in which the keys come.
      presize: () => nothing,
    },
    ordered: orderedAccess(table, found, (interval) => ({
      ...access.walk,
      start: (owner) => start(owner, interval),
    })),
  };
}

const state = (table: RowTable): Members => [
  counter("size"),
  counter("rows", "How many are allocated."),
  counter("changes", "How often an entry has come, gone or moved."),
  flag("isAppending", "Whether the last change added a key at the end."),
  instance("tree", treeOf(table)),
  cutFields(table.rows),
];

function find({ key, keyParts, keyCells, findParameters }: RowTable): Method {
  const at = (row: Code): Code[] => key.load(keyCells(THIS, row));
  const order = orderOf(key);
  return {
    docs: "The key's row, or `~gap` of where it would go.",
    name: "find",
    parameters: findParameters,
    returns: NUMBER,
    body: code`
      const { tree } = this;
      if (this.size === 0) return ~tree.startOf(0);
      if (this.isAppending) {
        const last = ${lastGap}(tree) - 1;
        if (${order(at(code`last`), keyParts)} < 0) return ~(last + 1);
      }
      ${descend(stepUnlessAfter(key, at(MIDDLE), keyParts))}
      const order = ${order(at(ROW), keyParts)};
      return order === 0 ? row : ~(row + +(order < 0));`,
  };
}

const changes = (table: RowTable): Method[] => [
  {
    docs: "Adds a key for which `find` gave `miss`.",
    name: "insert",
    parameters: { miss: NUMBER, ...table.entryParameters },
    returns: VOID,
    body: code`
      const { tree } = this;
      const row = ~miss;
      const link = tree.linkTo(row);
      const end = tree.endAt(row);
      const fills = (end & ${PLACE_MASK}) === ${MOST_IN_NODE};
      // A split may take a node on each level, and a new root. It must not fail halfway.
      const needed = fills ? (tree.incoming.length + tree.height + 2) * ${WIDTH} : end + 1;
      if (needed > this.rows) this.resize(${grownRows(table)});
      if (row < end) this.move(row + 1, row, end - row);
      ${table.storeParameters(ROW)}
      this.size++;
      this.changes++;
      this.isAppending = row === end && row >> ${WIDTH_BITS} === tree.lastLeaf;
      tree.record(link, 1);
      if ((row & ${PLACE_MASK}) === 0) tree.passKeyUp(this, link);
      if (fills) ${runtime("tree/tree", "split")}(tree, this, link);`,
  },
  {
    docs: "Removes rows of one leaf, and gives the gap that they leave.",
    name: "remove",
    parameters: { row: NUMBER, "count = 1": NUMBER },
    returns: NUMBER,
    body: code`
      const { tree } = this;
      const link = tree.linkTo(row);
      const end = tree.endAt(row) - count;
      if (row < end) this.move(row, row + count, end - row);
      ${holdsReferences(table.rows) && code`this.release(end, end + count);`}
      this.size -= count;
      this.changes++;
      this.isAppending = false;
      tree.record(link, -count);
      if ((row & ${PLACE_MASK}) === 0) tree.passKeyUp(this, link);
      return (end & ${PLACE_MASK}) < ${LEAST_IN_NODE} ? ${runtime("tree/tree", "merge")}(tree, this, row) : row;`,
  },
  {
    name: "setKey",
    parameters: { row: NUMBER, ...partParameters(table.key, "key") },
    returns: VOID,
    body: code`
      ${table.entry(THIS, ROW).setKey(table.keyParts)}
      if ((row & ${PLACE_MASK}) === 0) this.tree.passKeyUp(this, this.tree.linkTo(row));`,
  },
];

function whole(table: RowTable, self: Code): Members {
  const appendAll = (to: Code, from: Code): Code => {
    const { key, value } = table.entry(from, ROW);
    return eachRow(
      from,
      code`${to}.insert(${join([code`~${lastGap}(${to}.tree)`, ...key, ...value])});`,
    );
  };
  const numbers = code`this.tree.links.length + this.tree.incoming.length * 2${
    table.needs.ranks && code` + this.tree.weights.length`
  }`;
  return [
    getter(
      "capacity",
      "What surely fits: a node that only gains entries is half full at least.",
      NUMBER,
      code`Math.max(this.size, Math.min(this.rows, ${MOST_IN_NODE}),
        Math.floor(((this.rows - ${SPARE_ROWS}) * ${SURE_IN_NODE}) / ${WIDTH}))`,
    ),
    getter(
      "byteLength",
      undefined,
      NUMBER,
      code`this.rows * ${table.rows.bytesPerRow} + (${numbers}) * 8`,
    ),
    {
      name: "reserve",
      parameters: { count: NUMBER },
      returns: VOID,
      body: code`
        const needed = count < ${WIDTH} ? count : Math.ceil((count * ${WIDTH}) / ${SURE_IN_NODE}) + ${SPARE_ROWS};
        if (count > this.capacity) this.resize(${grownRows(table)});`,
    },
    {
      name: "trim",
      returns: VOID,
      body: code`
        const packed = new ${self}();
        ${appendAll(code`packed`, THIS)}
        this.copyNodes(packed);`,
    },
    {
      docs: "Makes this new table a copy of `other`, at a cost that follows its size.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`
        if (${usedRows(code`other`)} <= other.size * ${WIDTH / LEAST_IN_NODE} + ${WIDTH * 2}) this.copyNodes(other);
        else ${appendAll(THIS, code`other`)}`,
    },
    {
      name: "copyNodes",
      parameters: { other: self },
      returns: VOID,
      body: code`
        this.resize(${usedRows(code`other`)}, other);
        this.tree = ${runtime("tree/tree", "copyTree")}(new ${treeOf(table)}(), other.tree);
        this.size = other.size;
        this.changes++;`,
    },
    {
      name: "clear",
      returns: VOID,
      body: code`
        ${holdsReferences(table.rows) && code`this.release(0, ${usedRows(THIS)});`}
        this.tree = new ${treeOf(table)}();
        this.size = 0;
        this.changes++;`,
    },
  ];
}
