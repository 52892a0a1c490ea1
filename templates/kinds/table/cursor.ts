import { type Code, code } from "../../code/code.ts";
import { type Method, setup, supportClass } from "../../code/declarations.ts";
import { angled, BOOLEAN, VOID } from "../../code/members.ts";
import { doc, literal } from "../../code/text.ts";
import type { Entry, Walk, WritableEntry } from "../../cores/core.ts";
import { publicType } from "../common.ts";
import { type KeyContext, TABLE, type ValueContext } from "./context.ts";

const cursorType = (sets: boolean, removes: boolean): Code =>
  setup(
    sets ? "MapCursor" : removes ? "SetCursor" : "ConstantCursor",
    (name) => code`
    /** Off an entry, only \`next\` and \`reset\` work; the rest throw a RangeError. */
    type ${name}<Key, Value${sets && code`, Input`}> = {
      /** Moves to the next entry, and tells whether there is one. */
      next(): boolean;
      get key(): Key;
      get value(): Value;
      ${sets && code`set value(value: Input);`}
      ${removes && [doc("Deletes the current entry."), code`remove(): void;`]}
      /** Goes back to before the first entry. */
      reset(): void;
    };`,
  );

export function cursor(
  context: KeyContext & Partial<ValueContext>,
  walk: Walk<Entry & Partial<WritableEntry>>,
): Method {
  const { name, title, key, value, valueParts = [], takeValue } = context;
  const stop = walk.at(code`walk`);
  const onEntry = (body: Code): Code => code`
    const walk = this.#onEntry();
    ${body}`;
  const reader = (field: string, type: Code, expression: Code): Method => ({
    name: field,
    is: ["get"],
    returns: type,
    body: onEntry(code`return ${expression};`),
  });
  const setValue = value && (stop.rewrite?.(valueParts, "assign") ?? stop.setValue?.(valueParts));
  const cursorClass = supportClass(`${title}TableCursor`, () => ({
    docs: `What \`cursor()\` of ${name} returns.`,
    role: "light",
    members: [
      { name: "#walk", type: walk.type },
      { name: "constructor", parameters: { walk: walk.type }, body: code`this.#walk = walk;` },
      { name: "next", returns: BOOLEAN, body: code`return this.#walk.advance();` },
      reader("key", key.type, stop.readKey),
      reader("value", (value ?? key).type, value ? stop.readValue : stop.readKey),
      value &&
        setValue && {
          name: "value",
          is: ["set"],
          parameters: { value: value.inputType },
          body: code`${[takeValue, onEntry(setValue)]}`,
        },
      stop.remove && { name: "remove", returns: VOID, body: onEntry(stop.remove) },
      {
        name: "#onEntry",
        returns: walk.type,
        body: code`
          if (${walk.isOnEntry?.(code`this.#walk`)}) return this.#walk;
          throw new RangeError(${literal(`${name}: the cursor is on no entry`)});`,
      },
      {
        name: "reset",
        returns: VOID,
        body: code`this.#walk = ${walk.start(code`this.#walk.table`)};`,
      },
    ],
  }));
  const typeArguments = angled([
    key.api.result,
    (value ?? key).api.result,
    ...(value && setValue ? [value.api.input] : []),
  ]);
  return {
    docs: "A cursor that stands before the first entry.",
    name: "cursor",
    needs: ["walks", "removal"],
    returns: publicType(
      context,
      "cursor",
      code`${cursorType(setValue !== undefined, stop.remove !== undefined)}${typeArguments}`,
      context.typeParameters,
    ),
    body: code`return new ${cursorClass}(${walk.start(TABLE)});`,
  };
}
