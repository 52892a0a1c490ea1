import { type Code, code, join, nothing } from "../../code/code.ts";
import { tableClassOf, type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier, member } from "../../code/text.ts";
import { moduleSeeding } from "../../elements/hashes/seeding.ts";
import type { Lane } from "../../shape/index.ts";
import { type Arenas, arenasOf, respelling } from "../arenas.ts";
import { type Core, type CoreSpec, ownUpkeep } from "../core.ts";
import { columnsFor, cutFields, keepReferences } from "../cut-rows.ts";
import type { IndexChoice, RowIndex } from "../indexes/row-index.ts";
import { EACH_ROW, rowAccess, rowMethods } from "../row-access.ts";
import { rowTable, type RowTable, wordLane } from "../row-table.ts";

const LinkedWalk = runtime("walks/linked-walk", "LinkedWalk");

const LINKS: readonly Lane[] = [wordLane("linkOlder"), wordLane("linkNewer")];

/** What a walk finds its place by. */
const STAMPS: readonly Lane[] = ["stamp", "stampAtBirth"].map((suffix) => ({
  suffix,
  kind: "f64",
  width: 1,
}));

/** What `onEvict` is called with. */
export const evictionListener = (key: Code, value?: Code): Code =>
  value ? code`((value: ${value}, key: ${key}) => void)` : code`((element: ${key}) => void)`;

const eachLinkedRow = (table: Code, body: Code, row = ROW): Code => code`
  for (let ${row} = ${table}.oldest; ${row} >= 0; ${row} = ${table}.newerThan(${row})) {
    ${body}
  }`;

/**
 * A cache: rows that stay where they are, linked from the next to be evicted to the newest, and an
 * index beside them.
 */
export function linkedCore(spec: CoreSpec, choice: IndexChoice): Core {
  const table = rowTable(spec, {
    seeding: moduleSeeding,
    isCut: true,
    ownLanes: [...LINKS, ...(spec.needs.walks ? STAMPS : []), ...choice.lanes],
  });
  const index = choice.make({
    ...table,
    used: (owner) => code`${owner}.used`,
    steps: (owner) => code`${owner}.oldest, (row) => ${owner}.newerThan(row)`,
    reusesRows: true,
    eachRow: (body) => eachLinkedRow(THIS, body(ROW)),
  });
  const arenas = arenasOf(table, (body) => eachLinkedRow(THIS, body(ROW)));
  const tableClass = tableClassOf(`${spec.title}Table`, (self) => ({
    docs:
      `The storage of a ${table.name}: rows that are linked from the oldest to the newest, ` +
      `and an index that finds a key's row.`,
    members: [
      state(table, index),
      rowMethods(table),
      index.members,
      { name: "linkAll", returns: VOID, body: index.linkAll },
      links(table),
      arenas.members,
      respelling(table, arenas, arenas.giveBack),
      changes(table, index, arenas),
      whole(table, index, arenas, self),
    ],
  }));
  const { found, ...access } = rowAccess(table, {
    type: code`${LinkedWalk}<${tableClass}>`,
    start: (owner) => code`new ${LinkedWalk}(${owner})`,
  });
  return {
    ...access,
    table: tableClass,
    keyHash: table.keyHash,
    each: (owner, body) => eachLinkedRow(owner, body(found(owner, EACH_ROW)), EACH_ROW),
    upkeep: { ...ownUpkeep, stats: index.stats, trimArenas: arenas.trim },
    numbered: { found, search: index.search },
  };
}

const state = ({ rows, key, value, needs }: RowTable, index: RowIndex): Members => [
  counter("size"),
  counter("capacity"),
  counter("used", "No row from this one on has been filled."),
  counter("free", "The first of the rows whose entries were removed, each linked to the next.", -1),
  counter("oldest", undefined, -1),
  counter("newest", undefined, -1),
  needs.walks && counter("clock", "The last stamp that was given out."),
  needs.reportsEvictions && {
    name: "onEvict",
    type: code`${evictionListener(key.type, value?.type)} | undefined`,
    initial: code`undefined`,
  },
  cutFields(rows),
  {
    name: "constructor",
    parameters: { capacity: NUMBER },
    body: code`
      this.capacity = capacity;
      ${[index.sizedFor?.(code`capacity`), columnsFor(rows, code`capacity`)].map(
        (each) => each && [each.allocate, each.adopt],
      )}`,
  },
];

function links({ own, needs }: RowTable): Members {
  const parameters = { row: NUMBER };
  const [older, newer] = [
    (row: Code) => own("linkOlder", THIS, row),
    (row: Code) => own("linkNewer", THIS, row),
  ];
  return [
    { name: "olderThan", parameters, returns: NUMBER, body: code`return ${older(ROW)} ?? -1;` },
    { name: "newerThan", parameters, returns: NUMBER, body: code`return ${newer(ROW)} ?? -1;` },
    needs.walks && {
      name: "stampOf",
      parameters,
      returns: NUMBER,
      body: code`return row < this.used ? (${own("stamp", THIS, ROW)} ?? -1) : -1;`,
    },
    needs.walks && {
      name: "birthOf",
      parameters,
      returns: NUMBER,
      body: code`return ${own("stampAtBirth", THIS, ROW)} ?? 0;`,
    },
    {
      docs: "Makes the row the newest.",
      name: "attach",
      parameters,
      returns: VOID,
      body: code`
        const { newest } = this;
        ${older(ROW)} = newest;
        ${newer(ROW)} = -1;
        ${needs.walks && code`${own("stamp", THIS, ROW)} = ++this.clock;`}
        if (newest < 0) this.oldest = row;
        else ${newer(code`newest`)} = row;
        this.newest = row;`,
    },
    {
      name: "detach",
      parameters,
      returns: VOID,
      body: code`
        const older = this.olderThan(row);
        const newer = this.newerThan(row);
        if (older < 0) this.oldest = newer;
        else ${newer(code`older`)} = newer;
        if (newer < 0) this.newest = older;
        else ${older(code`newer`)} = older;`,
    },
    {
      name: "use",
      parameters,
      returns: VOID,
      body: code`${[code`this.detach(row);`, code`this.attach(row);`]}`,
    },
  ];
}

function changes(table: RowTable, index: RowIndex, arenas: Arenas): Members {
  const { own, value, needs } = table;
  const parameters = { [index.ignoresMiss ? "_miss" : "miss"]: NUMBER, ...table.entryParameters };
  const append = code`this.append(${join(Object.keys(parameters).map(identifier))});`;
  // An eviction must leave the arena the room that was made for the new key.
  const unlink = arenas.giveBack === nothing ? "remove" : "vacate";
  const reporting = code`
    const { oldest, onEvict } = this;
    if (this.size === this.capacity && onEvict !== undefined) {
      const evicted = [${value && code`this.valueAt(oldest), `}this.keyAt(oldest)] as const;
      ${append}
      onEvict(...evicted);
    } else ${append}`;
  return [
    {
      docs: "Adds a key for which `find` gave `miss`. A full table evicts its oldest entry first.",
      name: "insert",
      parameters,
      returns: VOID,
      body: code`
        ${index.prepare}
                ${needs.reportsEvictions ? reporting : append}`,
    },
    {
      name: "append",
      parameters,
      returns: VOID,
      body: code`
        ${arenas.makeRoom(table.keyParts)}
        if (this.size === this.capacity) this.${member(unlink)}(this.oldest);
        const row = this.free < 0 ? this.used++ : this.free;
        if (row === this.free) this.free = this.newerThan(row);
        this.size++;
        ${table.storeParameters(ROW)}
        this.attach(row);
        ${needs.walks && code`${own("stampAtBirth", THIS, ROW)} = this.clock;`}
        ${index.link(ROW, code`miss`)}
        ${arenas.giveBack}`,
    },
    unlink !== "remove" && {
      name: "remove",
      parameters: { row: NUMBER },
      returns: VOID,
      body: code`${[code`this.vacate(row);`, arenas.giveBack]}`,
    },
    {
      name: unlink,
      parameters: { row: NUMBER },
      returns: VOID,
      body: code`
        ${index.unlink(ROW)}
        this.detach(row);
        ${needs.walks && code`${own("stamp", THIS, ROW)} = -1;`}
        ${own("linkNewer", THIS, ROW)} = this.free;
        this.free = row;
        this.size--;
        ${table.rows.release(THIS, ROW)}`,
    },
  ];
}

function whole(table: RowTable, index: RowIndex, arenas: Arenas, self: Code): Members {
  const other = code`other`;
  const { key, value } = table.entry(other, ROW);
  return [
    {
      name: "clear",
      returns: VOID,
      body: code`
        ${index.unlinkAll}
        ${keepReferences(table.rows, 0)}
        ${index.onClear}
        ${arenas.clear}
        this.size = this.used = 0;
        this.free = this.oldest = this.newest = -1;
        ${arenas.giveBack}`,
    },
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`${[
        index.adopt?.(other),
        eachLinkedRow(
          other,
          code`this.append(${join([index.missOf(other, ROW), ...key, ...value])});`,
        ),
      ]}`,
    },
    getter(
      "byteLength",
      undefined,
      NUMBER,
      join(
        [code`this.capacity * ${table.rows.bytesPerRow}`, index.byteLength, arenas.byteLength],
        " + ",
      ),
    ),
  ];
}
