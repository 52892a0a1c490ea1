import { caseFold } from "unicode-case-folding";
import type { TextRelation } from "../../../templates/plan/index.ts";

const asciiLower = (text: string): string =>
  text
    .split("")
    .map((unit) => (unit >= "A" && unit <= "Z" ? unit.toLowerCase() : unit))
    .join("");

const UNRESERVED = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~";
const DEFAULT_PORTS = new Map([
  ["http:", 80],
  ["ws:", 80],
  ["https:", 443],
  ["wss:", 443],
]);

/** `letters` is applied to everything but the escapes that stay. */
function withNormalEscapes(text: string, letters = (plain: string) => plain): string {
  const [head = "", ...pieces] = text.split("%");
  const isEscape = (piece: string): boolean => /^[0-9A-Fa-f]{2}/.test(piece);
  const wellFormed = pieces.every(isEscape);
  return pieces.reduce((result, piece) => {
    if (!isEscape(piece)) return `${result}%${letters(piece)}`;
    const character = String.fromCharCode(Number(`0x${piece.slice(0, 2)}`));
    const spelling =
      wellFormed && UNRESERVED.includes(character)
        ? letters(character)
        : `%${piece.slice(0, 2).toUpperCase()}`;
    return result + spelling + letters(piece.slice(2));
  }, letters(head));
}

/** With the two buffers of RFC 3986 §5.2.4. */
function withoutDotSegments(path: string): string {
  let [input, output] = [path, ""];
  while (input !== "") {
    const end = input.indexOf("/", 1);
    const segment = end < 0 ? input : input.slice(0, end);
    input = input.slice(segment.length);
    if (segment === "." || segment === "..") {
      input = input.slice(1);
    } else if (segment === "/." || segment === "/..") {
      input ||= "/";
      if (segment === "/..") output = output.slice(0, Math.max(output.lastIndexOf("/"), 0));
    } else {
      output += segment;
    }
  }
  return output;
}

function cutAt(text: string, position: number): [string, string] {
  return position < 0 ? [text, ""] : [text.slice(0, position), text.slice(position)];
}

function normalUri(uri: string): string {
  const [beforeFragment, fragment] = cutAt(uri, uri.indexOf("#"));
  const [beforeQuery, query] = cutAt(beforeFragment, beforeFragment.indexOf("?"));
  const [writtenScheme, rest] = cutAt(
    beforeQuery,
    /^[A-Za-z][-+.A-Za-z0-9]*:/.exec(beforeQuery)?.[0].length ?? 0,
  );
  const [authority, writtenPath] = cutAt(rest, rest.startsWith("//") ? rest.indexOf("/", 2) : 0);
  const [user, writtenHost] = cutAt(authority, authority.lastIndexOf("@") + 1);
  const scheme = asciiLower(writtenScheme);
  let host = withNormalEscapes(writtenHost, asciiLower);
  let path = withNormalEscapes(writtenPath);
  if (scheme + authority !== "" || path[0] === "/") path = withoutDotSegments(path);
  if (authority !== "" && DEFAULT_PORTS.has(scheme)) {
    const [name, port] = cutAt(host, host.search(/:\d*$/));
    if (port === ":" || Number(port.slice(1)) === DEFAULT_PORTS.get(scheme)) host = name;
    if (path === "") path = "/";
  }
  const guard = authority === "" && path.startsWith("//") ? "/." : "";
  // A decoded letter must not turn a relative path into a scheme.
  if (scheme + authority === "" && /^[A-Za-z][-+.A-Za-z0-9]*:/.test(path)) {
    path = `%${Buffer.from(path[0] ?? "")
      .toString("hex")
      .toUpperCase()}${path.slice(1)}`;
  }
  return [
    scheme,
    withNormalEscapes(user),
    host,
    guard,
    path,
    withNormalEscapes(query),
    withNormalEscapes(fragment),
  ].join("");
}

const NORMAL_FORMS: Readonly<Record<TextRelation, (text: string) => string>> = {
  "ascii-case-insensitive": asciiLower,
  "case-insensitive": caseFold,
  nfc: (text) => text.normalize("NFC"),
  trimmed: (text) => text.replace(/^\s+|\s+$/g, ""),
  uri: normalUri,
};

export const normalText = (steps: readonly TextRelation[], text: string): string =>
  steps.reduce((result, step) => NORMAL_FORMS[step](result), text);
