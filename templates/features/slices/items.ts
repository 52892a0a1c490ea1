import { cast } from "../../code/casts.ts";
import { code, type Code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { identifier, literal } from "../../code/text.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { hasUserIdentity, numericItemsOf } from "../../plan/queries.ts";
import type { Intake } from "../../shape/index.ts";
import {
  byMadeKey,
  declareKey,
  END,
  FROM,
  sliceArguments,
  type Sliced,
  sliceParameters,
  type Slicing,
  START,
} from "./slicing.ts";

const checkBytesSlice = runtime("text/slices", "checkBytesSlice");
const checkItemsSlice = runtime("text/slices", "checkItemsSlice");

/** For a key that is bytes, or a list or an array of numbers. */
export function itemSlicing(context: Sliced): Slicing {
  const { plan, name, key, keyName, keyParts, core } = context;
  const numeric = numericItemsOf(plan.key);
  const parameters = sliceParameters(
    numeric
      ? code`readonly ${identifier(numeric)}[] | ${runtime(
          "values/checks",
          numeric === "bigint" ? "BigIntArray" : "NumberArray",
        )}`
      : code`Uint8Array`,
  );
  const check = code`${numeric ? checkItemsSlice : checkBytesSlice}(${sliceArguments(context)});`;
  const refusal = code`throw ${runtime(
    "text/slices",
    "sliceError",
  )}(${literal(name)}, "is no ${identifier(keyName)} that fits");`;
  const intake = (otherwise: Code): Intake => ({
    variable: keyName,
    subject: "",
    to: "store",
    otherwise,
  });

  const { takeSpan } = key;
  if (takeSpan) {
    const take = (otherwise: Code): Code =>
      code`${[check, takeSpan(intake(otherwise), FROM, START, END)]}`;
    const access = byMadeKey(context, parameters, take(refusal), take);
    return {
      access: {
        ...access,
        look: (absent, body) => code`${[take(absent), core.probe(TABLE, keyParts, body)]}`,
      },
    };
  }
  const declare = numeric
    ? code`${[check, declareKey(context, itemsOfSlice(context))]}`
    : declareKey(context, sliceBytes(context));
  return {
    access: byMadeKey(
      context,
      parameters,
      code`${[declare, numeric ? key.take(intake(refusal)) : context.takeKey]}`,
      () => declare,
    ),
  };
}

function sliceBytes(context: Sliced): Code {
  const bytes = code`${runtime("text/slices", "bytesOfSlice")}(${sliceArguments(context)})`;
  // A user's function may itself look a slice up.
  return hasUserIdentity(context.plan.key) || context.plan.key.hash?.kind === "custom"
    ? code`new Uint8Array(${bytes})`
    : bytes;
}

/** A short array's items go straight into locals, since the engine need not allocate the literal that holds them. */
function itemsOfSlice({ plan: { key: type }, key }: Sliced): Code {
  const items =
    type.kind === "array" && type.unrolled
      ? code`${END} - ${START} === ${type.length} ? [${join(
          Array.from(
            { length: type.length },
            (_, offset) => code`${FROM}[${START}${offset > 0 && code` + ${offset}`}]`,
          ),
        )}] : []`
      : code`${FROM}.slice(${START}, ${END})`;
  return type.kind === "array" && type.unrolled
    ? cast(code`((${items}) as unknown)`, key.inputType)
    : items;
}
