/** Decodes unreserved characters and writes other escapes in upper case. */
function normalizeEscapes(text: string): string {
  // Decoding next to a stray percent sign could forge an escape: "%%34%31" is not "%41".
  const stray = /%(?![0-9a-f]{2})/i.test(text);
  return text.replace(/%[0-9a-f]{2}/gi, (escaped) => {
    const character = String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
    return !stray && /[\w.~-]/.test(character) ? character : escaped.toUpperCase();
  });
}

/** RFC 3986 §5.2.4. */
function removeDotSegments(path: string): string {
  const rest = path.replace(/^(?:\.\.?(?:\/|$))+/, "");
  const output: string[] = [];
  const segments = rest.match(/^[^/]+|\/[^/]*/g) ?? [];
  segments.forEach((segment, position) => {
    if (segment === "/..") output.pop();
    if (segment !== "/." && segment !== "/..") output.push(segment);
    else if (position === segments.length - 1) output.push("/");
  });
  return output.join("");
}

/** The normal form of RFC 3986 §6.2.2, with the default port and path of the web's schemes. */
export function normalizeUri(uri: string): string {
  const [, writtenScheme = "", authority = "", writtenPath = "", query = "", fragment = ""] =
    /^([a-zA-Z][a-zA-Z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)([^#]*)(.*)$/s.exec(uri) ?? [];
  const scheme = writtenScheme.toLowerCase();
  const hostStart = Math.max(authority.lastIndexOf("@") + 1, 2);
  let host = normalizeEscapes(authority.slice(hostStart))
    .replace(/[A-Z]+/g, (run) => run.toLowerCase())
    .replace(/%[0-9a-f]{2}/g, (escaped) => escaped.toUpperCase());
  let path = normalizeEscapes(writtenPath);
  // The dots of a relative path still have a base to act on.
  if (scheme !== "" || authority !== "" || path.startsWith("/")) path = removeDotSegments(path);
  // What is left must not read as an authority or a scheme.
  if (authority === "" && path.startsWith("//")) path = `/.${path}`;
  if (scheme === "" && authority === "" && /^[a-zA-Z][a-zA-Z0-9+.-]*:/.test(path))
    path = `%${path.charCodeAt(0).toString(16).toUpperCase()}${path.slice(1)}`;
  if (authority !== "" && /^(?:http|ws)s?:$/.test(scheme)) {
    host = host.replace(/^(?:http|ws):$/.test(scheme) ? /:(?:0*80)?$/ : /:(?:0*443)?$/, "");
    path ||= "/";
  }
  return (
    scheme +
    normalizeEscapes(authority.slice(0, hostStart)) +
    host +
    path +
    normalizeEscapes(query) +
    normalizeEscapes(fragment)
  );
}
