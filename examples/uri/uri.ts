import { pathToFileURL } from "node:url";
import { InputError } from "../command.ts";
import { type Part, PartIndexes, UriParts } from "./containers.ts";
import { type Direction, SegmentCursor } from "./segment-cursor.ts";

const charactersOr = (others: string): string =>
  String.raw`(?:[\w.~!$&'()*+,;=${others}-]|%[0-9a-f]{2})*`;
const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, "i");

/** RFC 3986 §3. */
const SYNTAX: Readonly<Record<Part, RegExp>> = {
  scheme: whole("[a-z][a-z0-9+.-]*"),
  userinfo: whole(charactersOr(":")),
  host: whole(
    String.raw`\[(?:[0-9a-f.]*:[0-9a-f:.]+|v[0-9a-f]+\.${charactersOr(":")})\]|${charactersOr("")}`,
  ),
  port: whole(String.raw`\d*`),
  path: whole(charactersOr(":@/")),
  query: whole(charactersOr(":@/?")),
  fragment: whole(charactersOr(":@/?")),
};

/** Cuts any text into the seven parts, in the order of their indexes. */
const PARTS =
  /^(?:([^:/?#]*):)?(?:\/\/(?:([^/?#]*)@)?(\[[^/?#]*\]|[^:/?#]*)(?::([^/?#]*))?(?![^/?#]))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;

/** A URI reference. It always has a path, which may be empty. */
export class Uri {
  readonly #parts = new UriParts();

  constructor(text: string) {
    const found = PARTS.exec(text) ?? [];
    if (found[3] === undefined && found[5]?.startsWith("//"))
      throw new InputError(`${JSON.stringify(text)} has no valid host`);
    for (const [part, index] of PartIndexes) {
      const value = found[index + 1];
      if (value !== undefined) this.#store(part, value);
    }
  }

  static fromFilePath(path: string): Uri {
    // The platform leaves some characters bare that RFC 3986 does not allow.
    return new Uri(pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent));
  }

  /** The part, or null if it is absent. */
  extract(part: Part): string | null {
    return this.#parts.get(PartIndexes.getOrThrow(part));
  }

  set(part: Part, value: string): this {
    if ((part === "userinfo" || part === "port") && this.extract("host") === null)
      throw new InputError(`a ${part} needs a host`);
    this.#store(part, value);
    return this;
  }

  /** Removing the host drops the userinfo and the port too. */
  remove(part: Part): this {
    if (part === "host") this.remove("userinfo").remove("port");
    this.#parts.set(PartIndexes.getOrThrow(part), part === "path" ? "" : null);
    return this;
  }

  /** The slash that starts a path is no segment of its own. */
  segments(part: "path" | "query", direction: Direction = "forward"): SegmentCursor {
    const text = this.extract(part) ?? "";
    const [body, delimiter] = part === "path" ? [text.replace(/^\//, ""), "/"] : [text, "&"];
    return new SegmentCursor(text === "" ? [] : body.split(delimiter), delimiter, direction);
  }

  toString(): string {
    const [scheme, userinfo, host, port, , query, fragment] = this.#parts;
    const around = (before: string, part: string | null | undefined, after = ""): string =>
      typeof part === "string" ? before + part + after : "";
    let path = this.extract("path") ?? "";
    // The path must not read as part of the host, as an authority or as a scheme.
    if (host !== null) path = path.replace(/^(?=[^/])/, "/");
    else if (path.startsWith("//")) path = `/.${path}`;
    else if (scheme === null && /^[^/]*:/.test(path)) path = `./${path}`;
    const authority = around(`//${around("", userinfo, "@")}`, host, around(":", port));
    return around("", scheme, ":") + authority + path + around("?", query) + around("#", fragment);
  }

  #store(part: Part, value: string): void {
    if (!SYNTAX[part].test(value))
      throw new InputError(`${JSON.stringify(value)} is no valid ${part}`);
    this.#parts.set(PartIndexes.getOrThrow(part), value);
  }
}
