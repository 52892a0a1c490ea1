import type { Part } from "./containers.ts";
import { Uri } from "./uri.ts";

/** RFC 3986 §5.2.4. */
function withoutDotSegments(uri: Uri): string {
  const isDots = (segment: string | undefined): boolean => segment === "." || segment === "..";
  const cursor = uri.segments("path");
  const kept: string[] = [];
  if (!uri.extract("path")?.startsWith("/")) {
    while (isDots(cursor.peek())) cursor.next();
    kept.push(cursor.next() ?? "");
  }
  for (let segment = cursor.next(); segment !== undefined; segment = cursor.next()) {
    if (segment === "..") kept.pop();
    if (!isDots(segment)) kept.push(`/${segment}`);
    else if (cursor.peek() === undefined) kept.push("/");
  }
  return kept.join("");
}

/** RFC 3986 §5.2.2, for a strict parser. */
export function resolve(base: Uri, reference: Uri): Uri {
  const target = new Uri("");
  const take = (from: Uri, ...parts: Part[]): void => {
    for (const part of parts) {
      const value = from.extract(part);
      if (value !== null) target.set(part, value);
    }
  };
  const hasScheme = reference.extract("scheme") !== null;
  const hasOwnRoot = hasScheme || reference.extract("host") !== null;
  const path = reference.extract("path") ?? "";
  take(hasScheme ? reference : base, "scheme");
  take(hasOwnRoot ? reference : base, "host", "userinfo", "port");
  if (!hasOwnRoot && path === "") {
    take(base, "path", "query");
  } else {
    const basePath = base.extract("path") || (base.extract("host") === null ? "" : "/");
    const folder =
      hasOwnRoot || path.startsWith("/") ? "" : basePath.slice(0, basePath.lastIndexOf("/") + 1);
    target.set("path", withoutDotSegments(target.set("path", folder + path)));
  }
  take(reference, "query", "fragment");
  return target;
}
