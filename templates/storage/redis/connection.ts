import { code } from "../../code/code.ts";
import { helper, setup } from "../../code/declarations.ts";

export const RedisClient = setup(
  "RedisClient",
  (name) => code`
  /** A client, pool or cluster of node-redis 5 or 6, or a client or cluster of ioredis or iovalkey. */
  type ${name} = { sendCommand(...args: never[]): unknown };`,
);

export const NodeBuffer = setup(
  "NodeBuffer",
  (name) => code`
  type ${name} = Uint8Array;

  /** The clients take no other bytes. */
  declare const Buffer: { from(bytes: Uint8Array | string): ${name}; allocUnsafe(length: number): ${name} };`,
);

export const Connection = setup(
  "Connection",
  (name) => code`
  interface ${name} {
    /** Sends a command that works on \`key\`, and gets bulk strings back as bytes. */
    send(key: string, command: [string, ...(string | Uint8Array)[]]): Promise<unknown>;
    /** The client's \`keyPrefix\`, where the client does not add it to such a command. */
    readonly prefix: string;
    /** Whether the same name may hold this client's data with no prefix, as it does for a pool of an earlier monocon. */
    readonly wasUnprefixed: boolean;
  }`,
);

const AnyClient = setup(
  "AnyClient",
  (name) => code`
  interface ${name} {
    sendCommand(...args: unknown[]): Promise<unknown>;
    callBuffer?(command: string, args: unknown[]): Promise<unknown>;
    readonly options?: { keyPrefix?: string };
    readonly _options?: { keyPrefix?: string };
    readonly _self?: { _keyPrefix?: string };
  }`,
);

const refuseClient = helper(
  "refuseClient",
  (name) => code`
  function ${name}(owner: string, client: unknown): TypeError {
    const object = Object(client) as object;
    const known = "getMasterNode" in object ? "a node-redis sentinel" : "executeIsolated" in object || "getSlotMaster" in object ? "node-redis 4" : undefined;
    const found = object === client ? (known ?? \`a \${object.constructor?.name ?? "bare object"}\`) : String(client);
    return new TypeError(\`\${owner}: the client must be a node-redis client or cluster or pool (version 5 or 6), or of ioredis or iovalkey, not \${found}\`);
  }`,
);

export const connectionOf = helper(
  "connectionOf",
  (name) => code`
  async function ${name}(owner: string, given: ${RedisClient}): Promise<${Connection}> {
    const client = given as ${AnyClient};
    // A sentinel's sendCommand takes other arguments, and a pipeline has no connection of its own.
    if (typeof client?.sendCommand !== "function" || "getMasterNode" in client || ("callBuffer" in client && !("connect" in client))) throw ${refuseClient}(owner, client);
    if (client.callBuffer) {
      // It finds a command's keys, to prefix and route them, by the name in lower case.
      return { send: async (_, [command, ...args]) => client.callBuffer?.(command.toLowerCase(), args), prefix: "", wasUnprefixed: false };
    }
    // 36 is "$", the protocol's mark for a bulk string.
    const options = { typeMapping: { 36: Buffer } };
    const isCluster = "masters" in client;
    const send: ${Connection}["send"] = async (key, command) => (isCluster ? client.sendCommand(key, false, command, options) : client.sendCommand(command, options));
    // What is not node-redis may be a wrapper around it, and then it too hands bytes back.
    if (!("withTypeMapping" in client) && !ArrayBuffer.isView(await send("", ["ECHO", "bytes"]).catch(() => undefined))) throw ${refuseClient}(owner, client);
    const shown = (client._options ?? client.options)?.keyPrefix;
    const prefix = String(shown ?? client._self?._keyPrefix ?? "");
    return { send, prefix, wasUnprefixed: shown === undefined && prefix !== "" };
  }`,
);
