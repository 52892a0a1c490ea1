import { type Code, code, join, nth } from "../../code/code.ts";
import { apiType, helper, runtime } from "../../code/declarations.ts";
import { ROW, TABLE_HERE } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import { fieldIn } from "../../elements/types/struct.ts";
import { mayBeUndefined } from "../../plan/queries.ts";
import type { Parts } from "../../shape/index.ts";
import type { Comparing, Sorted } from "./context.ts";
import { type Branch, type Leaf, leavesOf, type OutlineNode, variableOf } from "./outline.ts";
import { hasStart, takeStart } from "./prefix.ts";

/** The variable with what was given, which may be nothing. */
const givenAs = ({ suffix }: OutlineNode): Code => identifier(`given${suffix}`);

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

/** Takes a bound of any key, and compares it with a row field by field. */
export function byFields(
  { name, title, key, core, ordered }: Sorted,
  root: OutlineNode,
): Comparing {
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
  const stored = ordered.keyIn(TABLE_HERE, ROW);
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
      return { ${rest}, start: (table, row) => ${
        stored.decode
          ? code`{
            const stored = ${ordered.found(TABLE_HERE, ROW).readKey};
            return compare(${leaf.valueIn(key.split(code`stored`))});
          }`
          : code`compare(${leaf.valueIn(stored.parts)})`
      } };`,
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
  const orderOf = (own: Parts): Code =>
    join(
      leaves.map((leaf, at) =>
        isWhole ? leaf.order(own) : code`(length > ${at} ? ${leaf.order(own)} : 0)`,
      ),
      " || ",
    );
  const order = orderOf(stored.parts);
  return {
    taken,
    take,
    compare: code`
      ${unpacked}
      ${stored.decode}
      return ${
        !starts
          ? order
          : isWhole
            ? code`taken.start ? taken.start(table, row) : ${order}`
            : code`${order} || (taken.start?.(table, row) ?? 0)`
      };`,
    gapOf: (compareToBound) => code`
      ${!stored.decode && unpacked}
      ${ordered.shortcuts?.toGap?.(TABLE_HERE, nth(parts).name, code`isAfter`)}
      // Where a key ties with the bound, this decides.
      const tie = isAfter ? -1 : 1;
      ${ordered.gapAfterAll(TABLE_HERE, (row) => {
        const atRow = stored.decode
          ? code`${compareToBound}(table, ${row}, taken)`
          : orderOf(ordered.keyIn(TABLE_HERE, row).parts);
        return code`(${atRow} || tie) < 0`;
      })}`,
  };
}
