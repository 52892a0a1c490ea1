import { block, code, nothing } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { BOOLEAN, THIS } from "../../code/members.ts";
import type { TableContext } from "./context.ts";

export const addElement = ({ storedKey, takeKey, takeKeyIn, find }: TableContext): Method => ({
  docs: "Adds `element`. If an equal one is there, that one is kept.",
  name: "add",
  isHotWrite: true,
  parameters: storedKey,
  returns: THIS,
  body: code`
      ${takeKeyIn?.("add") ?? takeKey}
      ${find((found) => {
        const again = found.rewrite?.(undefined, "set") ?? found.use;
        return code`if (${found.miss}) ${found.insert()} ${again && again !== nothing && code`else ${block(again)}`}`;
      })}
      return this;`,
});

export const setWrites = ({
  key,
  keyParts,
  storedKey,
  takeKey,
  takeKeyIn,
  takeKeyToKeep,
  find,
}: TableContext): Method[] => [
  {
    docs: "Adds `element`, and tells whether it was new.",
    name: "tryAdd",
    isHotWrite: true,
    parameters: storedKey,
    returns: BOOLEAN,
    body: code`
      ${takeKeyIn?.("tryAdd") ?? takeKey}
      ${find(
        (found) => code`
        if (${found.miss}) ${found.insert()}
        return ${found.miss};`,
      )}`,
  },
  {
    docs: "Stores `element` in the place of its equal, which it returns. If there is none, adds it.",
    name: "replace",
    parameters: storedKey,
    returns: code`${key.api.result} | undefined`,
    // Only an insert calls a part's `copy`, and this may store the key without one.
    body: code`
      ${key.parts.some(({ copy }) => copy) ? takeKeyToKeep : takeKey}
      ${find(
        (found) => code`
        if (${found.miss}) {
          ${found.insert()}
          return undefined;
        }
        const old: ${key.api.result} = ${found.readKey};
        ${found.rewrite?.(keyParts, "set") ?? [found.setKey(keyParts), found.use]}
        return old;`,
      )}`,
  },
];
