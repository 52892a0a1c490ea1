import { cast } from "../code/casts.ts";
import { code, type Code, join } from "../code/code.ts";
import type { ClassDefinition, Member, Parameters } from "../code/declarations.ts";
import { flatten } from "../code/members.ts";
import { identifier } from "../code/text.ts";
import { parameterList } from "../shape/parts.ts";
import { narrowType, uninferredType } from "../elements/types/narrowing.ts";

const mapped = (parameters: Parameters, change: (type: Code) => Code): Parameters | undefined => {
  const changed = Object.entries(parameters).map(([name, type]) => [name, change(type)] as const);
  return changed.some(([name, type]) => type !== parameters[name])
    ? Object.fromEntries(changed)
    : undefined;
};

/** An overload has no default values. */
const declared = (parameters: Parameters): Parameters =>
  Object.fromEntries(
    Object.entries(parameters).map(([name, type]) => [name.replace(/ = .*/, "?"), type]),
  );

/** Linters ask for one signature in place of two that differ in a single type, so the last differs in more. */
function setApart(name: string, parameters: Parameters): Parameters {
  if (name !== "constructor") return { this: code`unknown`, ...parameters };
  const { "...more": more, ...others } = parameters;
  return more ? others : { ...parameters, "...more": code`[]` };
}

function overloaded(member: Member): Member {
  if (!("body" in member) || member.overloads || member.hasOneSignature) return member;
  if (member.name.startsWith("#") || member.is?.includes("set")) return member;
  const { name, docs, typeParameters, parameters = {}, returns, isInferredFrom } = member;
  const last = mapped(parameters, isInferredFrom ? uninferredType : narrowType);
  if (!last) return member;
  return {
    ...member,
    docs: undefined,
    overloads: [
      { docs, typeParameters, parameters: declared(parameters), returns },
      { typeParameters, parameters: setApart(name, declared(last)), returns },
    ],
  };
}

/** Gives each public method the last overload that `types/narrowing.ts` explains. */
export const withOverloads = (definition: ClassDefinition): ClassDefinition => ({
  ...definition,
  members: flatten(definition.members).map(overloaded),
});

/** The same for a method of an interface. */
export function signatures(name: string, parameters: Parameters, returns: Code): Code {
  const last = mapped(parameters, narrowType);
  return code`${[parameters, last && setApart(name, last)].map(
    (each) => each && code`${identifier(name)}(${join(parameterList(each))}): ${returns};`,
  )}`;
}

/** For an argument of `call`, which sees only the last overload. */
export const forCall = (type: Code, argument: Code): Code =>
  uninferredType(type) === type ? argument : cast(argument, uninferredType(type));
