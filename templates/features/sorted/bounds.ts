import { type Code, code, join, nth } from "../../code/code.ts";
import { apiType, helper, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { identifier, literal, propertyName } from "../../code/text.ts";
import type { Ordered } from "../../cores/core.ts";
import { TABLE, type TableContext } from "../../kinds/table/context.ts";
import { mayBeUndefined, parametersOf } from "../../plan/queries.ts";
import { fieldIn } from "../../elements/types/struct.ts";
import type { Parts } from "../../shape/index.ts";
import {
  type Branch,
  type Leaf,
  leavesOf,
  outline,
  type OutlineNode,
  variableOf,
} from "./outline.ts";
import { hasStart, startType, takeStart } from "./prefix.ts";
import { checkRemoval } from "./removal.ts";

/** How a container takes a bound, and finds its gap. */
export interface Bounding {
  readonly type: Code;
  readonly prefixType: Code;
  /** The gap before the keys that the unchecked `bound` stands for, or after them. */
  gap(bound: Code, isAfter: boolean): Code;
  /** The same for the unchecked object `bounds`. */
  interval(bounds: Code): Code;
  /** Statements that refuse what only a read may take for an open end. */
  checkRemoval(bounds: Code): Code;
}

/** The variable with what was given, which may be nothing. */
const givenAs = ({ suffix }: OutlineNode): Code => identifier(`given${suffix}`);

function typeOf(node: OutlineNode, isPrefix = false): Code {
  if (!("children" in node)) return code`${node.shape.api.lookup}${isPrefix && startType(node)}`;
  const optional = node.children.map((child) => code`(${typeOf(child, isPrefix)} | undefined)`);
  const some =
    node.type.kind === "struct"
      ? code`{ ${node.children.map(
          (child, at) => code`readonly ${propertyName(child.name)}?: ${nth(optional, at)};`,
        )} }`
      : code`readonly [${join(optional.map((type) => code`${type}?`))}]`;
  return code`(${node.shape.api.lookup} | ${some})`;
}

/** Declares what was given for everything under `branch`. */
function unpack(branch: Branch, subject: string, isRoot = false): Code {
  const [whole, given] = [variableOf(branch), givenAs(branch)];
  const isStruct = branch.type.kind === "struct";
  const value = isRoot
    ? given
    : code`${given} === undefined ? ${isStruct ? code`{}` : code`[]`} : ${given}`;
  const names = join(
    branch.children.map(({ name }) => literal(name)),
    " | ",
  );
  const checked = isStruct
    ? code`${runtime("tree/bounds", "someFields")}<${names}>(${literal(subject)}, ${value})`
    : code`${runtime("tree/bounds", "someItems")}(${literal(subject)}, ${value}, ${branch.children.length})`;
  return code`
    const ${whole} = ${checked};
    ${branch.children.map((child, at) => [
      code`const ${givenAs(child)} = ${isStruct ? fieldIn(whole, child.name, true) : code`${whole}[${at}]`};`,
      "children" in child && unpack(child, subject + (isStruct ? `.${child.name}` : `[${at}]`)),
    ])}`;
}

/** For each leaf, whether it was given. Where `undefined` is a value, a field that holds it was. */
const givenLeaves = (branch: Branch): Code[] =>
  branch.children.flatMap((child) => {
    if ("children" in child) return givenLeaves(child);
    const isDefined = code`${givenAs(child)} !== undefined`;
    return mayBeUndefined(child.type)
      ? code`${isDefined} || ${runtime("tree/bounds", "hasOwnField")}(${variableOf(branch)}, ${literal(child.name)})`
      : isDefined;
  });

/** How many leaves count. A whole key stands for itself, though its last fields be absent, unless it `isPrefix`. */
function countGiven(root: Branch, leaves: readonly Leaf[]): Code {
  const required = leaves.findLastIndex(({ type }) => !mayBeUndefined(type)) + 1;
  const upTo = (count: number): Code =>
    count >= required && count < leaves.length
      ? code`(isPrefix ? ${count} : ${leaves.length})`
      : code`${count}`;
  // Fields that hold nothing must not stand for every key.
  const none = code`Object.keys(${variableOf(root)}).length > 0 ? ${upTo(1)} : ${upTo(0)}`;
  return givenLeaves(root).reduce(
    (fewer, isGiven, at) => code`${isGiven} ? ${upTo(at + 1)} : ${fewer}`,
    none,
  );
}

/** Refuses a struct that lacks some of its leaves, unless it is plainly their start. `before` leaves precede it. */
function checkStarts(branch: Branch, subject: string, before = 0): Code {
  const isStruct = branch.type.kind === "struct";
  let passed = before;
  const inner = branch.children.map((child, at) => {
    const start = passed;
    passed += leavesOf(child).length;
    const step = isStruct ? `.${child.name}` : `[${at}]`;
    return "children" in child && checkStarts(child, subject + step, start);
  });
  const names = literal(branch.children.map(({ name }) => name));
  return code`${[
    isStruct &&
      code`if (length < ${passed})
        ${runtime("tree/bounds", "checkStart")}(${literal(subject)}, ${variableOf(branch)}, ${names});`,
    inner,
  ]}`;
}

export function bounding(context: TableContext, ordered: Ordered): Bounding {
  const { plan, name, title, key, core } = context;
  const root = outline(plan, key);
  const leaves = leavesOf(root);
  const subject = `${name}: bound`;
  const isWhole = !("children" in root);
  const parts = leaves.flatMap((leaf) => leaf.parts);
  const starts = leaves.some(({ type }) => hasStart(type));
  const taken = apiType(
    `${title}TakenBound`,
    (own) => code`
    type ${own} = { ${!isWhole && code`length: ${NUMBER};`} ${parts.map(
      (part) => code`${part.name}: ${part.type};`,
    )} ${starts && code`start?: (table: ${core.table}, row: number) => number;`} };`,
  );
  const stored = ordered.found(code`table`, ROW).key;
  const blanks = join(parts.map((part) => code`${part.name}: ${part.blank}`));
  /** Returns `rest`, with the start that `given` is of the leaf. */
  const withStart = (leaf: Leaf, given: Code, rest: Code): Code =>
    takeStart(
      leaf,
      title,
      `${name}: prefix`,
      given,
      (compare) => code`
      const compare = ${compare};
      return { ${rest}, start: (table, row) => compare(${leaf.valueIn(stored)}) };`,
    );
  const takeLeaves = (branch: Branch): Code => code`
    ${unpack(branch, subject, true)}
    const length = ${countGiven(branch, leaves)};
    const taken: ${taken} = { length, ${blanks} };
    ${checkStarts(branch, subject)}
    ${leaves.map(
      (leaf, at) => code`
      if (length === ${at}) return taken;
      ${
        hasStart(leaf.type) &&
        code`if (isPrefix && length === ${at + 1}) {
          ${withStart(leaf, givenAs(leaf), code`...taken, length: ${at}`)}
        }`
      }
      ${leaf.take(givenAs(leaf), subject)}
      ${leaf.parts.map((part) => code`taken.${part.name} = ${part.name};`)}`,
    )}
    return taken;`;
  const noPrefix = `${name}: only a string, bytes, a list, an array or leading fields can be a prefix`;
  const takeWhole = (leaf: Leaf): Code => code`
    if (isPrefix) {
      ${
        starts
          ? withStart(leaf, code`given`, blanks)
          : code`throw new TypeError(${literal(noPrefix)});`
      }
    }
    ${leaf.take(code`given`, subject)}
    return { ${join(parts.map((part) => part.name))} };`;
  const mindsPrefix = isWhole || starts || mayBeUndefined(nth(leaves, leaves.length - 1).type);
  const take = helper(
    `take${title}Bound`,
    (own) => code`
    const ${own} = (given: unknown${mindsPrefix && code`, isPrefix = false`}): ${taken} => {
      ${"children" in root ? takeLeaves(root) : takeWhole(root)}
    };`,
  );
  const unpacked = code`const { ${!isWhole && code`length,`} ${join(parts.map((part) => part.name))} } = taken;`;
  const orderOf = (key: Parts): Code =>
    join(
      leaves.map((leaf, at) =>
        isWhole ? leaf.order(key) : code`(length > ${at} ? ${leaf.order(key)} : 0)`,
      ),
      " || ",
    );
  const gapOf = helper(
    `gapOf${title}Bound`,
    (own) => code`
    const ${own} = (table: ${core.table}, taken: ${taken}, isAfter: boolean): number => {
      ${unpacked}
      // Where a key ties with the bound, this decides.
      const tie = isAfter ? -1 : 1;
      ${ordered.gapAfterAll(code`table`, (key) => code`(${orderOf(key)} || tie) < 0`)}
    };`,
  );
  const compareToBound = helper(
    `compareToBoundOf${title}Row`,
    (own) => code`
    function ${own}(table: ${core.table}, row: number, taken: ${taken}): number {
      ${unpacked}
      return ${
        !starts
          ? orderOf(stored)
          : isWhole
            ? code`taken.start ? taken.start(table, row) : ${orderOf(stored)}`
            : code`${orderOf(stored)} || (taken.start?.(table, row) ?? 0)`
      };
    }`,
  );
  const gapAfter = helper(
    `gapAfter${title}Rows`,
    (own) => code`
    function ${own}(table: ${core.table}, holds: (row: number) => boolean): number {
      ${ordered.gapAfterAll(code`table`, (_, row) => code`holds(${row})`)}
    }`,
  );
  const type =
    isWhole || parametersOf([plan.key]).length > 0
      ? typeOf(root)
      : apiType(
          `${title}Bound`,
          (own) => code`
          /** A key of ${identifier(title)}, or its leading fields, which stand for every key that starts so. */
          type ${own} = ${typeOf(root)};`,
        );
  return {
    type,
    prefixType: starts ? typeOf(root, true) : isWhole ? code`undefined` : type,
    checkRemoval: (bounds) => checkRemoval(name, root, bounds),
    gap: (bound, isAfter) => code`${gapOf}(${TABLE}, ${take}(${bound}), ${literal(isAfter)})`,
    interval: (bounds) =>
      code`${runtime("tree/bounds", "intervalOf")}(${literal(name)}, ${bounds}, ${take},
        ${gapOf}, ${compareToBound}, ${gapAfter}${mayBeUndefined(plan.key) && code`, true`})`,
  };
}
