import { type Code, code, join, nothing } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { identifier } from "../code/text.ts";
import { takenParts, typed } from "./parts.ts";
import type { Intake, Parts, Shape } from "./index.ts";

// A container checks each type in one function, which its methods call.

type ThrowingIntake = Pick<Intake, "variable" | "subject" | "to" | "isKept">;

/** The variables that a check declares, beyond the one that it is given. */
function declaredBy(shape: Shape, { variable, to }: ThrowingIntake): Code[] {
  return shape.parts.flatMap(({ suffix, ignored }) =>
    suffix === "" || (ignored && to === "probe") ? [] : identifier(variable + suffix),
  );
}

const parameter = (shape: Shape, { variable, to }: ThrowingIntake): Code =>
  code`${identifier(variable)}: ${to === "probe" ? shape.lookupType : shape.inputType}`;

function resultOf(shape: Shape, intake: ThrowingIntake): Code | undefined {
  const declared = declaredBy(shape, intake);
  return declared.length > 1 ? code`{ ${join(declared)} }` : declared[0];
}

/** A function that gives the parts of its argument. A misfit throws. */
export function checkFunction(shape: Shape, intake: ThrowingIntake, title: string): Code {
  const result = resultOf(shape, intake);
  return helper(
    `${intake.to === "probe" ? "probe" : result ? "take" : "check"}${title}`,
    (name) => code`
    const ${name} = (${parameter(shape, intake)})${!result && code`: void`} => {
      ${shape.take(intake)}
      ${result && code`return ${result};`}
    };`,
  );
}

/** Checks the source's variable with that function, and declares its parts. */
export function throwingCheck(shape: Shape, intake: ThrowingIntake, title: string): Code {
  const result = resultOf(shape, intake);
  return shape.take(intake) === nothing
    ? nothing
    : code`${result && code`const ${result} = `}${checkFunction(
        shape,
        intake,
        title,
      )}(${identifier(intake.variable)});`;
}

interface CheckedRead {
  readonly statement: Code;
  /** Whether the value fits. Only then may the parts be used. */
  readonly fits: Code;
  readonly parts: Parts;
}

function lookupReader(
  shape: Shape,
  variable: string,
  title: string,
): { fn?: Code; declared: Code[] } {
  const intake = { variable, subject: "", to: "probe" } as const;
  const declared = declaredBy(shape, intake);
  const isPlain = declared.length === 0;
  const body = shape.take({
    ...intake,
    otherwise: isPlain ? code`return false;` : code`return undefined;`,
  });
  const fn = helper(
    `${isPlain ? "fits" : "read"}${title}`,
    (name) => code`
    const ${name} = (${parameter(shape, intake)}) => {
      ${body}
      return ${isPlain ? code`true` : code`{ ${join(declared)} }`};
    };`,
  );
  return { fn: body === nothing ? undefined : fn, declared };
}

/** Checks what a lookup was given, and declares the parts that count. A misfit runs `absent`. */
export function answeringCheck(
  shape: Shape,
  variable: string,
  title: string,
): (absent: Code) => Code {
  const { fn, declared } = lookupReader(shape, variable, title);
  if (!fn) return () => nothing;
  const call = code`${fn}(${identifier(variable)})`;
  return (absent) =>
    declared.length === 0
      ? code`if (!${call}) ${absent}`
      : code`
        const sought = ${call};
        if (sought === undefined) ${absent}
        const { ${join(declared)} } = sought;`;
}

/** The same for several values in one scope. */
export function answeringReader(
  shape: Shape,
  variable: string,
  title: string,
): (other: string) => CheckedRead {
  const { fn, declared } = lookupReader(shape, variable, title);
  return (other) => {
    const [given, own] = [identifier(other), identifier(`${other}Parts`)];
    if (!fn || declared.length === 0)
      return {
        statement: nothing,
        fits: fn ? code`${fn}(${given})` : nothing,
        parts: [shape.parts[0]?.isTyped ? typed(given) : given],
      };
    return {
      statement: code`const ${own} = ${fn}(${given});`,
      fits: code`${own} !== undefined`,
      parts: takenParts(shape, variable, own),
    };
  };
}
