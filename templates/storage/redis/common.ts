import { code, type Code, join } from "../../code/code.ts";
import {
  apiType,
  type Members,
  type Method,
  type Parameters,
  runtime,
} from "../../code/declarations.ts";
import { VOID } from "../../code/members.ts";
import { doc, identifier, literal } from "../../code/text.ts";
import { fingerprint } from "../../plan/fingerprint.ts";
import { callOwn, type Named } from "../../kinds/common.ts";
import { parameterList } from "../../shape/parts.ts";
import { isTable } from "../../plan/queries.ts";
import type { ContainerPlan } from "../../plan/index.ts";
import { connectionOf, RedisClient } from "./connection.ts";
import { RedisStore, AnyIterable } from "./store.ts";

export const STORE = code`this.#store`;

/** A method whose result comes as a promise. Even a refusal of its arguments is a rejection. */
export const remote = (
  name: string,
  docs: string | undefined,
  parameters: Parameters | undefined,
  result: Code,
  body: Code,
): Method => ({
  docs,
  name,
  is: ["async"],
  parameters,
  returns: code`Promise<${result}>`,
  body,
});

export const stream = (name: string, docs: string | undefined, item: Code, body: Code): Method => ({
  docs,
  name,
  is: ["async", "generator"],
  returns: code`AsyncIterableIterator<${item}>`,
  body,
});

export const sameStream = (context: Named, name: string, item: Code, as: string): Method => ({
  name,
  returns: code`AsyncIterableIterator<${item}>`,
  body: code`return ${callOwn(context, as)};`,
});

const asksServer = ({ methods, ...plan }: ContainerPlan): boolean =>
  methods?.some(
    (name) =>
      !["inspect", ...("key" in plan ? [] : ["length", "size", "dimensions", "keys"])].includes(
        name,
      ),
  ) ?? true;

export const opening = ({ plan, name, self }: Named, shards: number): Members => [
  { name: "#store", is: ["readonly"], type: RedisStore },
  {
    name: "constructor",
    is: ["private"],
    parameters: { store: RedisStore },
    body: code`
      super();
      if (!(store instanceof ${RedisStore}))
        throw new TypeError(${literal(`${name} is in Redis: use await ${name}.open(client, name)`)});
      ${asksServer(plan) && code`this.#store = store;`}`,
  },
  {
    ...remote(
      "open",
      "The container called `name`, which is made if it is new. Rejects if it was made from another schema.",
      { client: RedisClient, name: code`string` },
      self,
      code`
      const store =
        new ${RedisStore}(${literal(name)}, await ${connectionOf}(${literal(name)}, client), name, ${shards});
      await store.claim(${literal(fingerprint(plan, isTable(plan) ? null : plan.dimensions).toString("hex"))});
      return new ${self}(store);`,
    ),
    is: ["static", "async"],
  },
  remote(
    "destroy",
    "Removes the contents and the record of the schema, which frees the name. " +
      "This handle is then empty, and refuses writes.",
    {},
    VOID,
    code`await ${STORE}.destroy();`,
  ),
];

const putAll = runtime("redis/store", "putAll");

/** How one entry is written. */
export interface Insertion {
  /** `add` or `set`. */
  readonly verb: string;
  readonly parameters: Parameters;
  /** An expression for the Write of the parameters. */
  readonly write: Code;
  /**
   * The type of an item of the bulk method, and if that is a `pair`, statements that declare the
   * parameters from it.
   */
  readonly item: Code;
  readonly unpack?: Code;
}

export function bulkWrites(
  { name, title }: Named,
  { verb, parameters, write, item, unpack }: Insertion,
): Method[] {
  const writerType = apiType(
    `${title}Writer`,
    (own) => code`
    ${doc(`Gathers writes to ${name}, and sends them on \`flush\`.`)}
    export interface ${own} {
      /** How many writes the server has not confirmed. */
      get pending(): number;
      /** Checks the write at once, and keeps it for \`flush\`. */
      ${identifier(verb)}(${join(parameterList(parameters))}): this;
      /** Sends what is pending. If it rejects, all of that stays pending, and it is safe to flush again. */
      flush(): Promise<void>;
    }`,
  );
  const encode = unpack
    ? code`(pair: ${item}) => { ${[unpack, code`return ${write};`]} }`
    : code`(${join(argumentsOf(parameters))}) => ${write}`;
  return [
    remote(
      `${verb}Many`,
      `Does \`${verb}\` for each item, in order and pipelined. It is not atomic.`,
      { items: code`${AnyIterable}<${item}>` },
      VOID,
      code`await ${putAll}(${STORE}, items, ${encode});`,
    ),
    {
      docs: `Buffers calls of \`${verb}\` until its \`flush\`.`,
      name: "writer",
      returns: writerType,
      body: code`const buffer = new ${runtime("redis/store", "WriteBuffer")}(${STORE});
        const writer: ${writerType} = {
          get pending() {
            return buffer.writes.length;
          },
          ${identifier(verb)}(${join(parameterList(parameters))}) {
            buffer.writes.push(${write});
            return writer;
          },
          flush: () => buffer.flush(),
        };
        return writer;`,
    },
  ];
}

export const argumentsOf = (parameters: Parameters): Code[] =>
  Object.keys(parameters).map(identifier);
