/** A client, pool or cluster of node-redis 5 or 6, or a client or cluster of ioredis or iovalkey. */
export type RedisClient = { sendCommand(...args: never[]): unknown };

export type NodeBuffer = Uint8Array;

/** The clients take no other bytes. */
declare const Buffer: {
  from(bytes: Uint8Array | string): NodeBuffer;
  allocUnsafe(length: number): NodeBuffer;
};

export interface Connection {
  /** Sends a command that works on `key`, and gets bulk strings back as bytes. */
  send(key: string, command: [string, ...(string | Uint8Array)[]]): Promise<unknown>;
  /** The client's `keyPrefix`, where the client does not add it to such a command. */
  readonly prefix: string;
  /** The same, where the client does add it. */
  readonly addedPrefix: string;
}

interface AnyClient {
  sendCommand(...args: unknown[]): Promise<unknown>;
  callBuffer?(command: string, args: unknown[]): Promise<unknown>;
  execute?(task: (client: AnyClient) => Promise<unknown>): Promise<unknown>;
  readonly options?: { keyPrefix?: string; scaleReads?: unknown };
  readonly _commandOptions?: object;
  readonly _options?: { keyPrefix?: string };
  readonly _self?: { _keyPrefix?: string };
}

function refuseClient(owner: string, client: unknown): TypeError {
  const object = Object(client) as object;
  const known =
    "getMasterNode" in object
      ? "a node-redis sentinel"
      : "executeIsolated" in object || "getSlotMaster" in object
        ? "node-redis 4"
        : undefined;
  const found =
    object === client
      ? (known ?? `a ${object.constructor?.name ?? "bare object"}`)
      : String(client);
  return new TypeError(
    `${owner}: the client must be a node-redis client or cluster or pool (version 5 or 6), ` +
      `or of ioredis or iovalkey, not ${found}`,
  );
}

/**
 * Lets the client make each command, and sends it by itself: automatic pipelines lose a command's
 * name, and a replica may lag.
 */
function ioredisSender(client: AnyClient): Connection["send"] {
  const maker = {
    options: { ...client.options, enableAutoPipelining: false },
    sendCommand(command: { name: string; getSlot(): unknown }): Promise<unknown> {
      if ((client.options?.scaleReads ?? "master") !== "master") {
        // A cluster remembers the slot, and takes a name in upper case for that of a write.
        command.getSlot();
        command.name = command.name.toUpperCase();
      }
      return client.sendCommand(command);
    },
  };
  const caller = Object.setPrototypeOf(maker, client) as AnyClient;
  // It finds a command's keys, to prefix and route them, by the name in lower case.
  return async (_, [command, ...args]) => caller.callBuffer?.(command.toLowerCase(), args);
}

/** The commands of one moment share a client of the pool, and so are one pipeline. */
function poolSender(pool: AnyClient, options: object): Connection["send"] {
  let batch: { client: Promise<AnyClient>; replies: Promise<unknown>[] } | undefined;
  return (_, command) => {
    if (batch === undefined) {
      const replies: Promise<unknown>[] = [];
      const client = new Promise<AnyClient>((lend, refuse) => {
        const borrow = () => {
          batch = undefined;
          return pool.execute?.((lent) => {
            lend(lent);
            return Promise.allSettled(replies);
          });
        };
        Promise.resolve().then(borrow).catch(refuse);
      });
      batch = { client, replies };
    }
    const reply = batch.client.then((client) => client.sendCommand(command, options));
    batch.replies.push(reply);
    return reply;
  };
}

export async function connectionOf(owner: string, given: RedisClient): Promise<Connection> {
  const client = given as AnyClient;
  // A sentinel's sendCommand takes other arguments, and a pipeline has no connection of its own.
  if (
    typeof client?.sendCommand !== "function" ||
    "getMasterNode" in client ||
    ("callBuffer" in client && !("connect" in client))
  )
    throw refuseClient(owner, client);
  if (client.callBuffer)
    return {
      send: ioredisSender(client),
      prefix: "",
      addedPrefix: client.options?.keyPrefix ?? "",
    };
  // 36 is "$", the protocol's mark for a bulk string. A pool's `sendCommand`, and any of version 5,
  // would leave out what `withAbortSignal` and its like have set.
  const options = { ...client._commandOptions, typeMapping: { 36: Buffer } };
  const isCluster = "masters" in client;
  const send: Connection["send"] =
    "idleClients" in client
      ? poolSender(client, options)
      : async (key, command) =>
          isCluster
            ? client.sendCommand(key, false, command, options)
            : client.sendCommand(command, options);
  // What is not node-redis may be a wrapper around it, and then it too hands bytes back.
  if (
    !("withTypeMapping" in client) &&
    !ArrayBuffer.isView(await send("", ["ECHO", "bytes"]).catch(() => undefined))
  )
    throw refuseClient(owner, client);
  const prefix = (client._options ?? client.options)?.keyPrefix ?? client._self?._keyPrefix;
  return { send, prefix: String(prefix ?? ""), addedPrefix: "" };
}
