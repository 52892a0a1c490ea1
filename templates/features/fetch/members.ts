import { type Code, code, join } from "../../code/code.ts";
import { type Members, type Method, runtime, runtimeIn } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { literal } from "../../code/text.ts";
import type { WritableLookup } from "../../cores/core.ts";
import { deadlineOf } from "../../cores/linked/expiry.ts";
import { loadKey, loadKeyType, supersede } from "../../cores/linked/loads.ts";
import { refuse } from "../../helpers/errors.ts";
import { type MapContext, TABLE } from "../../kinds/table/context.ts";
import { returnUsed } from "../../kinds/table/lookups.ts";
import { deleteEntry } from "../../kinds/table/map.ts";
import { store, stored } from "../../kinds/table/map-writes.ts";
import { lists } from "../../plan/queries.ts";
import { answeringCheck } from "../../shape/intakes.ts";
import { rebuild } from "../../shape/parts.ts";
import { checkTime, expireAt, setDeadline } from "../ttl/members.ts";

const LoadTask = runtime("loads/loads", "LoadTask");
const signals = runtimeIn("loads/signals");

function loaderType({ key, value }: MapContext): Code {
  const { input } = value.api;
  return code`(key: ${key.api.result}, signal: ${signals("LoadSignal")}) => ${input} | PromiseLike<${input}>`;
}

function checkOptions({ name, plan }: MapContext): Code {
  const refresh =
    plan.ttl === undefined
      ? code`
        if ((options as { refresh?: unknown }).refresh !== undefined)
          throw new TypeError(${literal(`${name}: refresh is for a cache with a ttl`)});`
      : code`
        const { refresh = 0 } = options;
        if (typeof refresh !== "number" || !(refresh >= 0))
          ${refuse(`${name}: refresh must be a number of milliseconds, 0 or more`, code`refresh`, "number")}`;
  return code`
    if (options !== undefined) {
      ${runtime("api/errors", "checkOptions")}(${literal(name)}, options, ["signal", "refresh"]);
      if ("aborted" in options) throw new TypeError(${literal(`${name}: give the signal as { signal }`)});
      ${refresh}
      ${signals("checkSignal")}(${literal(name)}, options.signal);
    }`;
}

/** The deadline is read before the use, which may renew it. The load comes last, since it may use the cache. */
const returnRefreshing = (found: WritableLookup): Code => code`
  const isDue = options?.refresh !== undefined && ${deadlineOf(TABLE, ROW)} - ${TABLE}.now <= options.refresh;
  ${returnUsed({
    ...found,
    use: code`${[found.use, code`if (isDue) ${TABLE}.refreshes.start(row, this.#loadTask(key, load));`]}`,
  })}`;

function fetchMethod(context: MapContext): Method {
  const { name, plan, storedKey, value } = context;
  const expires = plan.ttl !== undefined;
  const awaitLoad = code`return await ${TABLE}.loads.join(this.#loadTask(key, load), options?.signal);`;
  return {
    docs: "The value stored under `key`. If there is none, `load` gets it, once for all who ask meanwhile.",
    name: "fetch",
    is: ["async"],
    parameters: {
      ...storedKey,
      load: loaderType(context),
      "options?": code`{ ${join(
        [
          code`readonly signal?: ${signals("SignalLike")} | undefined`,
          expires && code`readonly refresh?: number | undefined`,
        ],
        "; ",
      )} }`,
    },
    returns: code`Promise<${value.api.result}>`,
    body: code`
      if (typeof load !== "function") ${refuse(`${name}: load must be a function`, code`load`)}
      ${checkOptions(context)}
      ${context.seek(
        awaitLoad,
        (found) => code`
        if (${found.miss}) ${awaitLoad}
        ${expires ? returnRefreshing(found) : returnUsed(found)}`,
      )}`,
  };
}

/** Checks and copies the key. It is a method of its own, so that a hit makes no closure. */
function loadTask(context: MapContext): Method {
  const { core, key, keyParts, value, valueParts } = context;
  const table = code`table`;
  const write = (found: WritableLookup): Code =>
    found.offer?.(valueParts) ?? store(found, valueParts, "set");
  return {
    name: "#loadTask",
    parameters: { ...context.storedKey, load: loaderType(context) },
    returns: code`${LoadTask}<${loadKeyType(key)}, ${value.api.input}, ${value.api.result}>`,
    body: code`
      ${context.takeKeyToKeep}
      // A load stays with the contents through a swap.
      const table = ${TABLE};
      return {
        key: ${loadKey(key, keyParts)},
        start: (signal) => load(${rebuild(key, keyParts, "hand out")}, signal),
        accept(value) {
          ${core.purge?.(table)}
          ${context.takeValue}
          return {
            copy: () => (${stored(context)}),
            store() {
              ${core.probe(table, keyParts, write)}
            },
          };
        },
      };`,
  };
}

/** The table hears of every other change, but not of a `delete` that finds no entry. */
function supersedingDelete(context: MapContext): Method {
  const { key, keyParts, title } = context;
  return {
    ...deleteEntry(context),
    replaces: true,
    body: code`
      ${answeringCheck(key, "key", `${title}Key`)(code`return false;`)}
      ${context.find(
        (found) => code`
        if (${found.miss}) {
          ${supersede(TABLE, key, keyParts)}
          return false;
        }
        ${found.remove}
        return true;`,
      )}`,
  };
}

/** It wins over a refresh of the entry. A time that has passed also wins over a load, as `delete` does. */
function supersedingExpireAt(context: MapContext): Method {
  const { name, key, keyParts, title } = context;
  return {
    ...expireAt(context),
    replaces: true,
    body: code`
      ${checkTime(name)}
      ${answeringCheck(key, "key", `${title}Key`)(code`return false;`)}
      ${context.find(
        (found) => code`
        if (${found.hit} || time <= ${TABLE}.now) { ${supersede(TABLE, key, keyParts)} }
        if (${found.miss}) return false;
        ${TABLE}.refreshes.end(row);
        ${setDeadline}
        ${TABLE}.refreshes.abortEnded();
        return true;`,
      )}`,
  };
}

export const fetchMembers = (context: MapContext): Members => [
  fetchMethod(context),
  loadTask(context),
  lists(context.plan, "fetch") && supersedingDelete(context),
  lists(context.plan, "fetch") && context.plan.ttl !== undefined && supersedingExpireAt(context),
];
