import { type Code, code } from "../../code/code.ts";
import type { ClassDefinition, Members } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { type Reader, TABLE, tableOf, type ValueContext } from "../table/context.ts";
import { groupWalk } from "./group-walk.ts";
import { multimapClass } from "./multimap.ts";

/** A multimap whose core keeps each key's values together. */
export const readOnlyMultimapClass = (
  context: Reader & ValueContext,
  construction: Members,
): ClassDefinition =>
  multimapClass(
    context,
    {
      size: (owner) => code`${tableOf(owner)}.pairCount`,
      walk: groupWalk(context, context.core.walk),
      valuesOf({ row }) {
        const at = (index: Code | number): Code => code`${TABLE}.valueAt(${row}, ${index})`;
        return {
          count: code`${TABLE}.countAt(${row})`,
          returnFirst: code`return ${at(0)};`,
          returnAt: code`return ${at(INDEX)};`,
          fill: code`for (let index = 0; index < values.length; index++) values[index] = ${at(INDEX)};`,
        };
      },
    },
    { construction },
  );
