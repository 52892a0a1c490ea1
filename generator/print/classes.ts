import { printStructure } from "ts-morph";
import { Code } from "../../templates/code/code.ts";
import type { ClassDefinition, Member } from "../../templates/code/declarations.ts";
import { flatten } from "../../templates/code/members.ts";
import { type Linker, type Uses } from "../link/linker.ts";
import { missingMember } from "./missing-members.ts";
import { classStructure, printedType } from "./structures.ts";

interface NamedClass {
  readonly name: string;
  readonly definition: ClassDefinition;
  readonly isExported: boolean;
  readonly exportsType?: boolean;
}

const isOptional = (member: Member, { isInternal }: ClassDefinition): boolean =>
  member.name.startsWith("#") || (isInternal === true && member.name !== "constructor");

const codeIn = (member: Member, { typesEveryField }: Linker): (Code | undefined)[] =>
  "body" in member
    ? [member, ...(member.overloads ?? [])]
        .flatMap(({ parameters = {}, returns }) => [...Object.values(parameters), returns])
        .concat(member.body)
    : [printedType(member, typesEveryField), member.initial];

/** `roots` and the classes that they name, each with just the members that are reached. */
export function printClasses(roots: readonly NamedClass[], linker: Linker): string[] {
  const texts = new Map<Code, string>();
  const render = (code: Code): string => texts.get(code) ?? linker.render(code);
  const used = new Set<string>();
  // A private name means another member in each class.
  const keyOf = (owner: string, name: string): string =>
    name.startsWith("#") ? owner + name : name;
  const checks: { owner: string; member: string; uses: Uses }[] = [];
  const reach = (owner: string, member: string, code: Code | undefined): void => {
    if (!code) return;
    const { text, uses } = linker.renderWithUses(code);
    texts.set(code, text);
    checks.push({ owner, member, uses });
    for (const name of uses.members) used.add(keyOf(owner, name));
    for (const { name } of uses.demands) used.add(name);
  };
  const withMembers = (each: NamedClass) => ({
    ...each,
    members: flatten(each.definition.members),
  });
  const classes = roots.map(withMembers);
  const reached = new Set<Member>();
  for (let before = -1; before < reached.size;) {
    before = reached.size;
    for (const { name, declaration } of linker.pendingClasses.splice(0)) {
      const definition = declaration.define(new Code([name])) as ClassDefinition;
      if (definition.role === "light") linker.lightClasses.add(name);
      classes.push(
        withMembers({ name, definition, isExported: false, exportsType: declaration.exportsType }),
      );
    }
    for (const { name, definition, members } of classes) {
      reach(name, "extends", definition.extends);
      for (const member of members) {
        if (
          reached.has(member) ||
          (isOptional(member, definition) && !used.has(keyOf(name, member.name)))
        )
          continue;
        reached.add(member);
        for (const code of codeIn(member, linker)) reach(name, member.name, code);
      }
    }
  }
  const membersOf = (test: (each: NamedClass) => boolean): Member[] =>
    classes.filter(test).flatMap(({ members }) => members);
  const ofTable = membersOf(({ definition }) => definition.role === "table");
  for (const { owner, member, uses } of checks) {
    const fault = missingMember(
      uses,
      membersOf(({ name }) => name === owner),
      ofTable,
    );
    if (fault) throw new Error(`${owner}.${member} ${fault}.`);
  }
  return classes.flatMap(({ name, definition, members, isExported, exportsType }) => [
    printStructure(
      classStructure(
        name,
        { ...definition, members: members.filter((member) => reached.has(member)) },
        isExported,
        { render, typesEveryField: linker.typesEveryField },
      ),
    ),
    ...(exportsType ? [`export type { ${name} };`] : []),
  ]);
}
