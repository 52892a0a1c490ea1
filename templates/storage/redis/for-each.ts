import { type Code, code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { VOID } from "../../code/members.ts";
import { callOwn, type Named } from "../../kinds/common.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { remote } from "./common.ts";

/** For a class whose `entries()` gives `[key, value]` pairs. */
export const remoteForEach = (context: Named, key: Code, value: Code): Method =>
  remote(
    "forEach",
    "Calls `callback` for each entry, and waits for what it returns.",
    {
      callback: code`(value: ${value}, key: ${key}, container: this) => unknown`,
      "thisArg?": code`unknown`,
    },
    VOID,
    code`
      ${requireFunction(context.name)}
      for await (const [key, value] of ${callOwn(context, "entries")}) await callback.call(thisArg, value, key, this);`,
  );
